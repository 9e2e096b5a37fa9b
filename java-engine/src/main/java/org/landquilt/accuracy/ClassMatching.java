package org.landquilt.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/**
 * A map's and a reference's classes in one legend: the map's, under their own labels, and then
 * those that only the reference has.
 *
 * @param referenceLabels the joint label of each of the reference's own
 */
public record ClassMatching(Legend legend, int[] referenceLabels) {

  /** Matches the classes by their names, or else by their codes. */
  public static ClassMatching of(Legend map, Legend reference, boolean byName) {
    return of(
        map,
        reference,
        byName,
        wanted -> byName ? map.labelOfName(wanted.name()) : map.labelOfCode(wanted.code()));
  }

  /** For a reference whose class names are what a user typed: the map's names or its codes. */
  public static ClassMatching ofNamesOrCodes(Legend map, Legend reference) {
    return of(map, reference, true, wanted -> map.find(wanted.name()));
  }

  private static ClassMatching of(
      Legend map, Legend reference, boolean byName, ToIntFunction<LandClass> labelInMap) {
    List<LandClass> joint = new ArrayList<>(map.classes());
    int[] labels = new int[reference.size() + 1];
    int spareCode = 0;
    for (int label = 1; label < labels.length; label++) {
      LandClass wanted = reference.get(label);
      labels[label] = labelInMap.applyAsInt(wanted);
      if (labels[label] == 0) {
        do {
          spareCode--;
        } while (byName && map.labelOfCode(spareCode) != 0);
        joint.add(byName ? new LandClass(spareCode, wanted.name(), wanted.rgb()) : wanted);
        labels[label] = joint.size();
      } else if (!joint.get(labels[label] - 1).hasName()) {
        LandClass mapped = joint.get(labels[label] - 1);
        joint.set(labels[label] - 1, new LandClass(mapped.code(), wanted.name(), mapped.rgb()));
      }
    }
    return new ClassMatching(new Legend(joint), labels);
  }
}
