package org.landquilt;

import java.util.Objects;

/** The engine's version. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest, such as "1.0.0"; outside a jar, "(development)". */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(development)");
  }
}
