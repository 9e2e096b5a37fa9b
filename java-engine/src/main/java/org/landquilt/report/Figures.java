package org.landquilt.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as reports and logs print them, in any locale. An undefined one is a dash. */
public final class Figures {
  private static final String UNDEFINED = "–";

  private Figures() {}

  /** With commas between thousands. A formatter would take 10 ms to load its locales. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder().append(value);
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String decimal(double value, int places) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%,." + places + "f", value)
        : UNDEFINED;
  }

  /** A share from 0 to 1, such as "52.3%". */
  public static String percent(double share) {
    return Double.isFinite(share) ? decimal(100 * share, 1) + "%" : UNDEFINED;
  }

  /** Four significant digits, for values of any size. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : UNDEFINED;
  }
}
