package org.landquilt.io.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.landquilt.io.raster.ToneSamples.Cells;
import org.landquilt.io.raster.ToneSamples.Seam;
import org.landquilt.io.raster.ToneSamples.Stretch;
import org.landquilt.io.raster.ToneSamples.Tones;

/**
 * Estimates how much each sheet darkens toward its corners. A sheet's brightness is taken to be the
 * ground's times exp(-falloff r²), with r from 0 at its centre to 1 in its corners.
 *
 * <p>Overlaps show the falloff itself. Seams between sheets that only touch show how two falloffs
 * differ. The rest comes from the slope of brightness inside the sheets, in which the ground's own
 * pattern averages out over many sheets.
 */
final class Vignetting {
  /** The standard deviation of the survey's falloff about 0, before anything is measured. */
  private static final double SURVEY_SPREAD = 0.4;

  /** The least standard deviation of a sheet's falloff about the survey's. */
  private static final double LEAST_SHEET_SPREAD = 0.02;

  /**
   * The steps inside a sheet are not independent, so their regression errs by more than it says.
   */
  private static final double DEPENDENCE = 2;

  /** The errors of the log ratio of brightness in one stretch of a seam. */
  private static final double OVERLAP_ERROR = 0.04;

  private static final double TOUCHING_ERROR = 0.1;

  private static final int ROUNDS = 10;

  /** One sheet's falloff as its inside suggests it, with the standard error; NaN for no data. */
  record Estimate(double falloff, double error) {}

  private Vignetting() {}

  /**
   * Regresses the steps in log brightness between neighbouring cells on those in r². Cauchy weights
   * let the small steps within one cover decide, and not the large ones between covers.
   */
  static Estimate inside(Cells cells) {
    List<double[]> steps = new ArrayList<>();
    Tones[] tones = cells.tones();
    for (int i = 0; i < tones.length; i++) {
      if (i % cells.across() > 0) {
        addStep(tones[i], tones[i - 1], steps);
      }
      if (i >= cells.across()) {
        addStep(tones[i], tones[i - cells.across()], steps);
      }
    }
    double[] sizes = steps.stream().mapToDouble(step -> Math.abs(step[1])).sorted().toArray();
    if (sizes.length == 0) {
      return new Estimate(Double.NaN, Double.NaN);
    }
    double scale = Math.max(1e-3, sizes[sizes.length / 2]);
    double slope = 0;
    double information = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double product = 0;
      information = 0;
      for (double[] step : steps) {
        double residual = (step[1] - slope * step[0]) / scale;
        double weight = 1 / (1 + residual * residual);
        product += weight * step[0] * step[1];
        information += weight * step[0] * step[0];
      }
      slope = product / information;
    }
    return new Estimate(-slope, DEPENDENCE * scale / Math.sqrt(information));
  }

  private static void addStep(Tones to, Tones from, List<double[]> steps) {
    double rise = to.logBrightness() - from.logBrightness();
    if (Double.isFinite(rise)) {
      steps.add(new double[] {to.radius2() - from.radius2(), rise});
    }
  }

  /** The falloff of each sheet. */
  static double[] falloffs(List<Estimate> insides, List<Seam> seams) {
    SparseLeastSquares system = system(insides.size(), seams, sheetSpread(insides, seams));
    for (int sheet = 0; sheet < insides.size(); sheet++) {
      system.addValue(sheet, insides.get(sheet).falloff(), insides.get(sheet).error());
    }
    return Arrays.copyOf(system.solve(), insides.size());
  }

  /**
   * How much the sheets really differ. The insides and the seams err independently, so what their
   * estimates have in common is real.
   */
  private static double sheetSpread(List<Estimate> insides, List<Seam> seams) {
    double[] bySeams = system(insides.size(), seams, SURVEY_SPREAD).solve();
    double mean =
        insides.stream()
            .mapToDouble(Estimate::falloff)
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    double covariance =
        IntStream.range(0, insides.size())
            .mapToDouble(sheet -> (insides.get(sheet).falloff() - mean) * bySeams[sheet])
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return Math.max(LEAST_SHEET_SPREAD, Math.sqrt(Math.max(0, covariance)));
  }

  /** The unknowns are the falloff of each sheet, and then the survey's. */
  private static SparseLeastSquares system(int sheets, List<Seam> seams, double sheetSpread) {
    SparseLeastSquares system = new SparseLeastSquares(sheets + 1);
    system.addValue(sheets, 0, SURVEY_SPREAD);
    for (int sheet = 0; sheet < sheets; sheet++) {
      system.addDifference(sheet, sheets, 0, sheetSpread);
    }
    seams.forEach(seam -> addSeam(seam, system));
    return system;
  }

  /** Exposure is the same all along a seam, so it drops out of differences from the seam's mean. */
  private static void addSeam(Seam seam, SparseLeastSquares system) {
    List<Stretch> all = seam.stretches();
    double firstRadius =
        all.stream().mapToDouble(each -> each.first().radius2()).average().orElse(0);
    double secondRadius =
        all.stream().mapToDouble(each -> each.second().radius2()).average().orElse(0);
    double ratio = all.stream().mapToDouble(Vignetting::logRatio).average().orElse(0);
    for (Stretch stretch : all) {
      system.add(
          new int[] {seam.first(), seam.second()},
          new double[] {
            firstRadius - stretch.first().radius2(), stretch.second().radius2() - secondRadius
          },
          logRatio(stretch) - ratio,
          seam.overlaps() ? OVERLAP_ERROR : TOUCHING_ERROR);
    }
  }

  private static double logRatio(Stretch stretch) {
    return stretch.first().logBrightness() - stretch.second().logBrightness();
  }
}
