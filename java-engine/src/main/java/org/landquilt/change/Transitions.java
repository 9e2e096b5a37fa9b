package org.landquilt.change;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** The area that went from each class to each, and the legend of the from-to map. */
public final class Transitions {
  public static final int NO_CHANGE = 1;

  private static final int NO_CHANGE_GREY = 0xececec;

  /** How far the shades of one later class reach towards black and towards white. */
  private static final double[] SHADES = {0, -0.3, 0.35, -0.5, 0.18, -0.15, 0.5};

  private final ClassPairs pairs;
  private final double[] hectaresByPair;
  private final int[] mapLabels;
  private final Legend mapLegend;

  /** Takes the area of each label of {@code pairs}. */
  public Transitions(ClassPairs pairs, double[] hectaresByPair) {
    this.pairs = pairs;
    this.hectaresByPair = hectaresByPair.clone();
    mapLabels = new int[pairs.count() + 1];
    List<LandClass> listed =
        new ArrayList<>(List.of(new LandClass(NO_CHANGE, "No change", NO_CHANGE_GREY)));
    Set<Integer> colours = new HashSet<>(Set.of(NO_CHANGE_GREY));
    for (int pair = 1; pair < mapLabels.length; pair++) {
      int from = pairs.from(pair);
      int to = pairs.to(pair);
      mapLabels[pair] = NO_CHANGE;
      if (from != to && hectaresByPair[pair] > 0) {
        int source = from < to ? from - 1 : from - 2;
        int rgb = shade(classes().get(to).rgb(), SHADES[source % SHADES.length]);
        while (!colours.add(rgb)) {
          rgb = (rgb + 0x010305) & 0xffffff;
        }
        mapLabels[pair] = listed.size() + 1;
        String name = classes().name(from) + " to " + classes().name(to);
        listed.add(new LandClass(mapLabels[pair], name, rgb));
      }
    }
    mapLegend = new Legend(listed);
  }

  private static int shade(int rgb, double amount) {
    int shaded = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int channel = rgb >> shift & 0xff;
      shaded |= (int) (channel + amount * (amount < 0 ? channel : 255 - channel)) << shift;
    }
    return shaded;
  }

  /** The classes of both maps, whose labels the areas are asked by. */
  public Legend classes() {
    return pairs.legend();
  }

  /** No change, then each transition that occurs, in a shade of its later class's colour. */
  public Legend mapLegend() {
    return mapLegend;
  }

  /** For each pair of classes, its label in {@link #mapLegend}. */
  public int[] mapLabels() {
    return mapLabels.clone();
  }

  public double hectares(int from, int to) {
    return hectaresByPair[pairs.pair(from, to)];
  }

  public double earlier(int label) {
    return labels().mapToDouble(to -> hectares(label, to)).sum();
  }

  public double later(int label) {
    return labels().mapToDouble(from -> hectares(from, label)).sum();
  }

  public double lost(int label) {
    return labels().filter(to -> to != label).mapToDouble(to -> hectares(label, to)).sum();
  }

  public double gained(int label) {
    return labels().filter(from -> from != label).mapToDouble(from -> hectares(from, label)).sum();
  }

  public double changed() {
    return labels().mapToDouble(this::lost).sum();
  }

  public double compared() {
    return labels().mapToDouble(this::earlier).sum();
  }

  private IntStream labels() {
    return IntStream.rangeClosed(1, classes().size());
  }
}
