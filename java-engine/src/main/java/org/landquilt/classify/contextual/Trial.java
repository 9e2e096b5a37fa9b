package org.landquilt.classify.contextual;

import java.util.function.Function;
import org.landquilt.raster.Tile;

/**
 * One validation window, ready to be mapped under many settings.
 *
 * @param <S> the type of the settings
 */
final class Trial<S> {
  private final ValidationWindow validation;
  private final Function<S, int[]> mapper;
  private final int[] likeliest;

  /** By how much each pixel's likeliest class leads the runner-up, in probability. */
  private final float[] leads;

  private final TrialCounts perPixel;

  Trial(ValidationWindow validation, Tile tile, Function<S, int[]> mapper) {
    this.validation = validation;
    this.mapper = mapper;
    likeliest = new int[validation.window().size()];
    leads = new float[likeliest.length];
    ClassRanker ranker = new ClassRanker(validation.statistics(), Rules.PAPER);
    for (int start = 0; start < leads.length; start += ClassRanker.BATCH) {
      int count = Math.min(ClassRanker.BATCH, leads.length - start);
      ranker.rank(tile.bands(), start, count);
      ranker.rankSecond(count);
      for (int i = 0; i < count; i++) {
        likeliest[start + i] = ranker.first(i);
        if (ranker.first(i) != 0) {
          leads[start + i] = ranker.probability(i) - ranker.probability(i, ranker.second(i));
        }
      }
    }
    perPixel = counts(likeliest);
  }

  TrialCounts perPixel() {
    return perPixel;
  }

  TrialCounts run(S settings) {
    return counts(mapper.apply(settings));
  }

  private TrialCounts counts(int[] map) {
    TrialCounts counts = new TrialCounts(validation.statistics().classCount());
    int width = validation.window().width();
    RegionCounter regions = new RegionCounter(width);
    for (int row = 0; row < map.length; row += width) {
      countRow(map, row, width, counts, regions);
    }
    counts.regions = regions.count();
    countPatches(map, counts);
    return counts;
  }

  private void countRow(int[] map, int row, int width, TrialCounts counts, RegionCounter regions) {
    regions.startRow();
    for (int at = row, end = row + width; at < end; ) {
      int start = at;
      int label = map[at];
      double overruled = 0;
      for (; at < end && map[at] == label; at++) {
        // On a speckled map a branch here would be unpredictable.
        overruled +=
            Float.intBitsToFloat(
                Float.floatToRawIntBits(leads[at]) & (-(likeliest[at] ^ label) >> 31));
      }
      counts.mapped[label] += at - start;
      counts.overruled[label] += overruled;
      regions.addRun(at - row, label);
    }
  }

  private void countPatches(int[] map, TrialCounts counts) {
    long[] gains = new long[counts.scored.length];
    for (int i = 0; i < validation.pixels().length; i++) {
      int pixel = validation.pixels()[i];
      int truth = validation.labels()[i];
      counts.scored[truth]++;
      counts.correct[truth] += map[pixel] == truth ? 1 : 0;
      gains[truth] += (map[pixel] == truth ? 1 : 0) - (likeliest[pixel] == truth ? 1 : 0);
      counts.mappedInPatches[map[pixel]]++;
      counts.overruledInPatches[map[pixel]] += map[pixel] == likeliest[pixel] ? 0 : leads[pixel];
    }
    for (int label = 1; label < gains.length; label++) {
      counts.squaredGains[label] = gains[label] * gains[label];
    }
  }
}
