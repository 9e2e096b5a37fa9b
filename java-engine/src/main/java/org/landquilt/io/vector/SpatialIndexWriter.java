package org.landquilt.io.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * Fills an empty SQLite R-tree by writing packed nodes into its backing tables, in the format that
 * SQLite's {@code rtree.c} documents. Inserting the boxes one by one would take several times as
 * long as all else. Features are packed a batch at a time, along a Hilbert curve.
 */
final class SpatialIndexWriter {
  /** Whole nodes, and few enough that packing them does not keep the other threads waiting. */
  private static final int BATCH = 51 * 256;

  private static final int ROOT = 1;
  private static final int NODE_HEADER = 4;
  private static final int CELL = 24;

  /** The curve has 512 places a side, which is finer than the nodes of a batch. */
  private static final int CURVE_LEVEL = 9;

  private final int nodeBytes;
  private final int capacity;
  private final TableLoader nodes;
  private final TableLoader nodeOfFeature;
  private final TableLoader parentOfNode;
  private final RowRecord row = new RowRecord(1);
  private final Boxes leaves = new Boxes(ROOT + 1);
  private Boxes features = new Boxes(1);
  private int nextNode = ROOT + 1;

  /** Takes the R-tree's name, and gives {@code loader} the names of its backing tables. */
  SpatialIndexWriter(String index, int nodeBytes, Function<String, TableLoader> loader) {
    this.nodeBytes = nodeBytes;
    capacity = (nodeBytes - NODE_HEADER) / CELL;
    nodes = loader.apply(index + "_node");
    nodeOfFeature = loader.apply(index + "_rowid");
    parentOfNode = loader.apply(index + "_parent");
  }

  /** The size that SQLite chose for the nodes of a new R-tree. */
  static int nodeBytes(Sqlite database, String index) throws SQLException {
    String query = "SELECT length(data) FROM " + Sqlite.quote(index + "_node");
    return Integer.parseInt(database.rows(query).get(0).get(0));
  }

  /**
   * Stores the root that {@link #finish} returned. It is the table's first node, but is only known
   * at the end.
   */
  static void putRoot(Sqlite database, String index, byte[] root) throws SQLException {
    database.update("INSERT INTO " + Sqlite.quote(index + "_node") + " VALUES (?, ?)", ROOT, root);
  }

  /** Takes the boxes of the features 1, 2 and so on. */
  void add(Envelope box) throws IOException {
    features.add(box);
    if (features.size == BATCH) {
      pack(features, nodeOfFeature, leaves);
      features = new Boxes(features.firstId + BATCH);
    }
  }

  /** Writes all nodes but the root, which it returns. */
  byte[] finish() throws IOException {
    Boxes level = features;
    int depth = 0;
    for (; level.size > capacity || (depth == 0 && leaves.size > 0); depth++) {
      Boxes parents = depth == 0 ? leaves : new Boxes(nextNode);
      pack(level, depth == 0 ? nodeOfFeature : parentOfNode, parents);
      level = parents;
    }
    int[] owners = new int[level.size];
    Arrays.fill(owners, ROOT);
    putOwners(level, owners, depth == 0 ? nodeOfFeature : parentOfNode);
    for (TableLoader table : List.of(nodes, nodeOfFeature, parentOfNode)) {
      table.finish();
    }
    return node(level, level.alongCurve(), 0, depth, new Envelope());
  }

  /** Writes the nodes that hold these boxes, and adds the nodes' own boxes to {@code parents}. */
  private void pack(Boxes boxes, TableLoader ownerTable, Boxes parents) throws IOException {
    int[] order = boxes.alongCurve();
    int[] owners = new int[boxes.size];
    for (int first = 0; first < order.length; first += capacity, nextNode++) {
      Envelope extent = new Envelope();
      row.setBlob(0, node(boxes, order, first, 0, extent));
      nodes.add(nextNode, row);
      parents.add(extent);
      for (int i = first; i < Math.min(order.length, first + capacity); i++) {
        owners[order[i]] = nextNode;
      }
    }
    putOwners(boxes, owners, ownerTable);
  }

  /** A node of the boxes from {@code first} on, which widen the extent. Only a root has a depth. */
  private byte[] node(Boxes boxes, int[] order, int first, int depth, Envelope extent) {
    int count = Math.min(capacity, order.length - first);
    ByteBuffer node = ByteBuffer.allocate(nodeBytes);
    node.putShort((short) depth).putShort((short) count);
    for (int i = first; i < first + count; i++) {
      boxes.putCell(order[i], node, extent);
    }
    return node.array();
  }

  private void putOwners(Boxes boxes, int[] owners, TableLoader table) throws IOException {
    for (int i = 0; i < owners.length; i++) {
      row.setInteger(0, owners[i]);
      table.add(boxes.firstId + i, row);
    }
  }

  private static float below(double value) {
    return (float) value > value ? Math.nextDown((float) value) : (float) value;
  }

  private static float above(double value) {
    return -below(-value);
  }

  /** The boxes of features or nodes with consecutive numbers. */
  private static final class Boxes {
    final int firstId;
    final Envelope extent = new Envelope();
    float[] sides = new float[64];
    int size;

    Boxes(int firstId) {
      this.firstId = firstId;
    }

    void add(Envelope box) {
      if (4 * size == sides.length) {
        sides = Arrays.copyOf(sides, 2 * sides.length);
      }
      sides[4 * size] = below(box.getMinX());
      sides[4 * size + 1] = above(box.getMaxX());
      sides[4 * size + 2] = below(box.getMinY());
      sides[4 * size++ + 3] = above(box.getMaxY());
      extent.expandToInclude(box);
    }

    /** Positions in the order of the boxes' centres along the curve, by a counting sort. */
    int[] alongCurve() {
      int[] places = new int[size];
      int[] starts = new int[HilbertCode.size(CURVE_LEVEL) + 1];
      for (int i = 0; i < size; i++) {
        places[i] = placeOnCurve(i);
        starts[places[i] + 1]++;
      }
      for (int place = 1; place < starts.length; place++) {
        starts[place] += starts[place - 1];
      }
      int[] order = new int[size];
      for (int i = 0; i < size; i++) {
        order[starts[places[i]]++] = i;
      }
      return order;
    }

    private int placeOnCurve(int box) {
      int last = HilbertCode.maxOrdinate(CURVE_LEVEL);
      double scale = last / extent.maxExtent();
      double x = ((double) sides[4 * box] + sides[4 * box + 1]) / 2 - extent.getMinX();
      double y = ((double) sides[4 * box + 2] + sides[4 * box + 3]) / 2 - extent.getMinY();
      return HilbertCode.encode(
          CURVE_LEVEL,
          Math.max(0, Math.min(last, (int) (x * scale))),
          Math.max(0, Math.min(last, (int) (y * scale))));
    }

    void putCell(int position, ByteBuffer node, Envelope nodeExtent) {
      int at = 4 * position;
      node.putLong((long) firstId + position);
      for (int side = 0; side < 4; side++) {
        node.putFloat(sides[at + side]);
      }
      nodeExtent.expandToInclude(sides[at], sides[at + 2]);
      nodeExtent.expandToInclude(sides[at + 1], sides[at + 3]);
    }
  }
}
