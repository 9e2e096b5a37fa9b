package org.landquilt.io.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.locationtech.jts.geom.Envelope;

/** Writes a point or polygon as a GeoPackage stores it: a header, then well-known binary. */
final class GeometryBlobWriter {
  private static final int HEADER = 8;
  private static final byte LITTLE_ENDIAN = 1;
  private static final byte WITH_ENVELOPE = 2;
  private static final int POINT = 1;
  private static final int POLYGON = 3;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  private final int systemId;

  /** Reused, since filling new memory for each of a map's polygons is slow. */
  private byte[] blob = new byte[HEADER + 21];

  GeometryBlobWriter(int systemId) {
    this.systemId = systemId;
  }

  /** Sets a column of a row, which must be encoded before the next point or polygon. */
  void writePoint(double x, double y, RowRecord row, int column) {
    putHeader(blob, LITTLE_ENDIAN, systemId);
    row.setBlob(column, blob, put(new double[] {x, y}, blob, putType(POINT, blob, HEADER)));
  }

  /** As {@link #writePoint}, for closed rings of x, y pairs and their bounds. */
  void writePolygon(double[][] rings, Envelope box, RowRecord row, int column) {
    long size = HEADER + 32 + 9;
    for (double[] ring : rings) {
      size += Integer.BYTES + (long) Double.BYTES * ring.length;
    }
    if (size > blob.length) {
      blob = new byte[Math.toIntExact(size)];
    }
    putHeader(blob, LITTLE_ENDIAN | WITH_ENVELOPE, systemId);
    double[] sides = {box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()};
    int at = putType(POLYGON, blob, put(sides, blob, HEADER));
    INTS.set(blob, at, rings.length);
    at += Integer.BYTES;
    for (double[] ring : rings) {
      INTS.set(blob, at, ring.length / 2);
      at = put(ring, blob, at + Integer.BYTES);
    }
    row.setBlob(column, blob, at);
  }

  private static int put(double[] values, byte[] blob, int start) {
    for (int i = 0; i < values.length; i++) {
      DOUBLES.set(blob, start + Double.BYTES * i, values[i]);
    }
    return start + Double.BYTES * values.length;
  }

  private static int putType(int type, byte[] blob, int start) {
    blob[start] = LITTLE_ENDIAN;
    INTS.set(blob, start + 1, type);
    return start + 1 + Integer.BYTES;
  }

  private static void putHeader(byte[] blob, int flags, int systemId) {
    blob[0] = 'G';
    blob[1] = 'P';
    blob[3] = (byte) flags;
    INTS.set(blob, 4, systemId);
  }
}
