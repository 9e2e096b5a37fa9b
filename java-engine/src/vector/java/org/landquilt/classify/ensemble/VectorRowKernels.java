package org.landquilt.classify.ensemble;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Unless a row is padded, its last vector overlaps the one before, so no loop needs a scalar end.
 * Expressions are written out, since a helper that is not inlined would box every vector.
 */
final class VectorRowKernels extends RowKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private static final int NONE = -1;

  /** These give each lane of one half of a vector twice. */
  private static final VectorShuffle<Float> FIRST_HALF = SPECIES.shuffleFromOp(lane -> lane / 2);

  private static final VectorShuffle<Float> SECOND_HALF =
      SPECIES.shuffleFromOp(lane -> (LANES + lane) / 2);

  private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0xaaaaaaaaaaaaaaaaL);

  VectorRowKernels() {
    if (LANES < 4 || padded(1) % LANES != 0) {
      throw new UnsupportedOperationException("This processor's vector registers do not suit.");
    }
  }

  /**
   * Goes over two sums at a time, so that a row is read once for both. A pass adds four rows. The
   * pass with the last four also adds the first of the odd rows, and each other one has a pass.
   */
  @Override
  void weigh(Start start, float[][] weights, float[][] rows, int rectified, float[][] sums) {
    int count = weights[0].length;
    int fours = count / 4;
    int lastFour = Math.max(0, fours - 1);
    int passes = lastFour + Math.max(1, count % 4);
    Start soFar = new Start(sums, sums, 0);
    for (int pass = 0; pass < passes; pass++) {
      int four = pass < fours ? 4 * pass : NONE;
      int one = pass >= lastFour && count % 4 > 0 ? 4 * fours + pass - lastFour : NONE;
      int toRectify = pass == passes - 1 ? rectified : 0;
      for (int p = 0; p < sums.length; p += 2) {
        // An odd last sum is computed twice over.
        int q = Math.min(p + 1, sums.length - 1);
        if (pass > 0 && one == NONE && toRectify == 0) {
          addFour(weights[p], weights[q], rows, four, sums[p], sums[q]);
        } else {
          addAny(pass == 0 ? start : soFar, weights, rows, four, one, toRectify, p, q, sums);
        }
      }
    }
  }

  private static void addFour(
      float[] u, float[] v, float[][] rows, int first, float[] uSums, float[] vSums) {
    FloatVector ua = FloatVector.broadcast(SPECIES, u[first]);
    FloatVector ub = FloatVector.broadcast(SPECIES, u[first + 1]);
    FloatVector uc = FloatVector.broadcast(SPECIES, u[first + 2]);
    FloatVector ud = FloatVector.broadcast(SPECIES, u[first + 3]);
    FloatVector va = FloatVector.broadcast(SPECIES, v[first]);
    FloatVector vb = FloatVector.broadcast(SPECIES, v[first + 1]);
    FloatVector vc = FloatVector.broadcast(SPECIES, v[first + 2]);
    FloatVector vd = FloatVector.broadcast(SPECIES, v[first + 3]);
    float[] aRow = rows[first];
    float[] bRow = rows[first + 1];
    float[] cRow = rows[first + 2];
    float[] dRow = rows[first + 3];
    for (int i = 0; i < uSums.length; i += LANES) {
      FloatVector a = FloatVector.fromArray(SPECIES, aRow, i);
      FloatVector b = FloatVector.fromArray(SPECIES, bRow, i);
      FloatVector c = FloatVector.fromArray(SPECIES, cRow, i);
      FloatVector d = FloatVector.fromArray(SPECIES, dRow, i);
      FloatVector uSum = FloatVector.fromArray(SPECIES, uSums, i);
      FloatVector vSum = FloatVector.fromArray(SPECIES, vSums, i);
      uSum.add(a.mul(ua).add(b.mul(ub)).add(c.mul(uc).add(d.mul(ud)))).intoArray(uSums, i);
      vSum.add(a.mul(va).add(b.mul(vb)).add(c.mul(vc).add(d.mul(vd)))).intoArray(vSums, i);
    }
  }

  /** Sets sums p and q to their start plus four rows and one more. What is NONE gets no weight. */
  private static void addAny(
      Start start,
      float[][] weights,
      float[][] rows,
      int four,
      int one,
      int rectified,
      int p,
      int q,
      float[][] sums) {
    FloatVector ua = FloatVector.broadcast(SPECIES, weight(weights[p], four, 0));
    FloatVector ub = FloatVector.broadcast(SPECIES, weight(weights[p], four, 1));
    FloatVector uc = FloatVector.broadcast(SPECIES, weight(weights[p], four, 2));
    FloatVector ud = FloatVector.broadcast(SPECIES, weight(weights[p], four, 3));
    FloatVector ue = FloatVector.broadcast(SPECIES, weight(weights[p], one, 0));
    FloatVector va = FloatVector.broadcast(SPECIES, weight(weights[q], four, 0));
    FloatVector vb = FloatVector.broadcast(SPECIES, weight(weights[q], four, 1));
    FloatVector vc = FloatVector.broadcast(SPECIES, weight(weights[q], four, 2));
    FloatVector vd = FloatVector.broadcast(SPECIES, weight(weights[q], four, 3));
    FloatVector ve = FloatVector.broadcast(SPECIES, weight(weights[q], one, 0));
    FloatVector uRectified = FloatVector.broadcast(SPECIES, p < rectified ? 1f : 0f);
    FloatVector vRectified = FloatVector.broadcast(SPECIES, q < rectified ? 1f : 0f);
    FloatVector share = FloatVector.broadcast(SPECIES, start.share());
    float[] uFrom = start.from()[p];
    float[] vFrom = start.from()[q];
    float[] uTo = start.to()[p];
    float[] vTo = start.to()[q];
    float[] aRow = four == NONE ? uFrom : rows[four];
    float[] bRow = four == NONE ? uFrom : rows[four + 1];
    float[] cRow = four == NONE ? uFrom : rows[four + 2];
    float[] dRow = four == NONE ? uFrom : rows[four + 3];
    float[] eRow = one == NONE ? uFrom : rows[one];
    float[] uSums = sums[p];
    float[] vSums = sums[q];
    for (int i = 0; i < uSums.length; i += LANES) {
      FloatVector a = FloatVector.fromArray(SPECIES, aRow, i);
      FloatVector b = FloatVector.fromArray(SPECIES, bRow, i);
      FloatVector c = FloatVector.fromArray(SPECIES, cRow, i);
      FloatVector d = FloatVector.fromArray(SPECIES, dRow, i);
      FloatVector e = FloatVector.fromArray(SPECIES, eRow, i);
      FloatVector u = FloatVector.fromArray(SPECIES, uFrom, i);
      FloatVector v = FloatVector.fromArray(SPECIES, vFrom, i);
      u = u.add(FloatVector.fromArray(SPECIES, uTo, i).sub(u).mul(share));
      v = v.add(FloatVector.fromArray(SPECIES, vTo, i).sub(v).mul(share));
      u = u.add(a.mul(ua).add(b.mul(ub)).add(c.mul(uc).add(d.mul(ud)))).add(e.mul(ue));
      v = v.add(a.mul(va).add(b.mul(vb)).add(c.mul(vc).add(d.mul(vd)))).add(e.mul(ve));
      u.add(u.abs().mul(uRectified)).intoArray(uSums, i);
      v.add(v.abs().mul(vRectified)).intoArray(vSums, i);
    }
  }

  private static float weight(float[] weights, int first, int further) {
    return first == NONE ? 0 : weights[first + further];
  }

  @Override
  void softmax(Softmax kind, float[][] scores, float[] scratch, float[][] probabilities) {
    int width = scratch.length;
    if (width < LANES) {
      super.softmax(kind, scores, scratch, probabilities);
      return;
    }
    for (int column = 0; column < width; column += LANES) {
      softmax(kind, scores, Math.min(column, width - LANES), probabilities);
    }
  }

  private static void softmax(Softmax kind, float[][] scores, int i, float[][] probabilities) {
    FloatVector best = FloatVector.broadcast(SPECIES, -Float.MAX_VALUE);
    for (float[] row : scores) {
      best = best.max(FloatVector.fromArray(SPECIES, row, i));
    }
    FloatVector total = FloatVector.zero(SPECIES);
    for (int index = 0; index < scores.length; index++) {
      FloatVector behind = FloatVector.fromArray(SPECIES, scores[index], i).sub(best);
      FloatVector odds = behind.max(kind.lowest).mul(kind.scale).add(1);
      for (int raising = 0; raising < kind.raisings; raising++) {
        odds = odds.mul(odds);
        odds = odds.mul(odds);
        odds = odds.mul(odds);
        odds = odds.mul(odds);
        odds = odds.mul(odds);
      }
      odds.intoArray(probabilities[index], i);
      total = total.add(odds);
    }
    for (float[] row : probabilities) {
      FloatVector.fromArray(SPECIES, row, i).div(total).intoArray(row, i);
    }
  }

  @Override
  void enlargePairs(float[] coarse, int parent, int pairs, int first, float[] fine) {
    if (pairs < LANES) {
      super.enlargePairs(coarse, parent, pairs, first, fine);
      return;
    }
    for (int next = 0; next < pairs; next += LANES) {
      int pair = Math.min(next, pairs - LANES);
      FloatVector left = FloatVector.fromArray(SPECIES, coarse, parent + pair);
      FloatVector right = FloatVector.fromArray(SPECIES, coarse, parent + pair + 1);
      FloatVector quarter = right.sub(left).mul(0.25f);
      FloatVector even = left.add(quarter);
      FloatVector odd = right.sub(quarter);
      int at = first + 2 * pair;
      even.rearrange(FIRST_HALF).blend(odd.rearrange(FIRST_HALF), ODD).intoArray(fine, at);
      even.rearrange(SECOND_HALF)
          .blend(odd.rearrange(SECOND_HALF), ODD)
          .intoArray(fine, at + LANES);
    }
  }
}
