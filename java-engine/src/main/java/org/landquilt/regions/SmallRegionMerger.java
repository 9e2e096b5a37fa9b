package org.landquilt.regions;

import java.util.Arrays;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;

/** Merges the regions below a size into their neighbours, the smallest first. */
final class SmallRegionMerger {
  private final DisjointSets sets;
  private final int[] labels;
  private final double[] areas;
  private final Neighbours neighbours;
  private final double smallest;
  private final long[] borderByLabel;
  private final IntList members = new IntList();

  /** A binary heap of regions by area. An entry is skipped if its region has grown since. */
  private final long[] queue;

  private int queued;

  /** Takes the label and area at the root of each set. Merging changes them and the sets. */
  SmallRegionMerger(
      DisjointSets sets, int[] labels, double[] areas, Neighbours neighbours, double smallest) {
    this.sets = sets;
    this.labels = labels;
    this.areas = areas;
    this.neighbours = neighbours;
    this.smallest = smallest;
    borderByLabel = new long[Arrays.stream(labels).max().orElse(0) + 1];
    queue = new long[labels.length];
  }

  /** Returns how many small regions stay, for want of a neighbour. */
  long run(Scheduler scheduler) {
    for (int region = 0; region < labels.length; region++) {
      if (sets.find(region) == region && areas[region] < smallest) {
        push(region);
      }
    }
    long isolated = 0;
    for (long step = 0; queued > 0; step++) {
      if (step % 4096 == 0) {
        scheduler.checkCancelled();
      }
      long key = pop();
      int region = (int) key;
      if (sets.find(region) == region && areas[region] < smallest && key == key(region)) {
        int label = bestLabel(region);
        if (label == 0) {
          isolated++;
        } else {
          merge(region, label);
        }
      }
    }
    return isolated;
  }

  /** The class with the longest border. A tie goes to the largest neighbour, then the lowest. */
  private int bestLabel(int region) {
    for (int at = neighbours.first(region); at != Neighbours.END; at = neighbours.next(at)) {
      borderByLabel[labels[sets.find(neighbours.neighbour(at))]] += neighbours.length(at);
    }
    int best = region;
    for (int at = neighbours.first(region); at != Neighbours.END; at = neighbours.next(at)) {
      int other = sets.find(neighbours.neighbour(at));
      if (other != region && (best == region || isBetter(other, best))) {
        best = other;
      }
    }
    for (int at = neighbours.first(region); at != Neighbours.END; at = neighbours.next(at)) {
      borderByLabel[labels[sets.find(neighbours.neighbour(at))]] = 0;
    }
    return best == region ? 0 : labels[best];
  }

  private boolean isBetter(int one, int other) {
    long longer = borderByLabel[labels[one]] - borderByLabel[labels[other]];
    if (longer != 0) {
      return longer > 0;
    }
    float area = (float) areas[one];
    float otherArea = (float) areas[other];
    return area != otherArea ? area > otherArea : labels[one] < labels[other];
  }

  /** With its new class, the region joins every neighbour of that class. */
  private void merge(int region, int label) {
    int root = region;
    double area = areas[region];
    members.clear();
    members.add(region);
    for (int at = neighbours.first(region); at != Neighbours.END; at = neighbours.next(at)) {
      int other = sets.find(neighbours.neighbour(at));
      if (other != root && labels[other] == label) {
        members.add(other);
        area += areas[other];
        root = sets.union(root, other);
      }
    }
    labels[root] = label;
    areas[root] = area;
    if (area < smallest) {
      gatherNeighbours(root);
      push(root);
    }
  }

  private void gatherNeighbours(int root) {
    for (int i = 0; i < members.size(); i++) {
      members.set(i, neighbours.detach(members.get(i)));
    }
    for (int i = 0; i < members.size(); i++) {
      for (int at = members.get(i); at != Neighbours.END; ) {
        int following = neighbours.next(at);
        if (sets.find(neighbours.neighbour(at)) != root) {
          neighbours.prepend(at, root);
        }
        at = following;
      }
    }
  }

  /** Areas compare as floats, so those that differ only by rounding go in reading order. */
  private long key(int region) {
    return (long) Float.floatToIntBits((float) areas[region]) << 32 | region;
  }

  private void push(int region) {
    long key = key(region);
    int at = queued++;
    for (; at > 0 && queue[(at - 1) / 2] > key; at = (at - 1) / 2) {
      queue[at] = queue[(at - 1) / 2];
    }
    queue[at] = key;
  }

  private long pop() {
    long top = queue[0];
    long moved = queue[--queued];
    int at = 0;
    for (int child = 1; child < queued; at = child, child = 2 * at + 1) {
      child += child + 1 < queued && queue[child + 1] < queue[child] ? 1 : 0;
      if (queue[child] >= moved) {
        break;
      }
      queue[at] = queue[child];
    }
    queue[at] = moved;
    return top;
  }
}
