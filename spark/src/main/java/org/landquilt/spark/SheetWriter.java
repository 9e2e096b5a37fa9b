package org.landquilt.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.Partitioner;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.ClassRaster;
import org.landquilt.io.raster.RasterInputs;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.SampleType;
import scala.Tuple2;

/**
 * Writes sheets' maps on an executor. Pieces arrive sorted, so a map of any size streams to a local
 * file, which is then copied to the output folder with its style.
 */
final class SheetWriter {
  /**
   * What a sheet's task wrote.
   *
   * @param sizes of the map and its companions, by name
   */
  record Written(
      int sheet,
      Map<String, Long> sizes,
      SampleType type,
      long noData,
      Map<String, String> metadata)
      implements Serializable {}

  /** Sends all of a sheet's keys to one partition. */
  static final class BySheet extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int partitions;

    BySheet(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object key) {
      return sheetOf((Long) key) % partitions;
    }
  }

  private final Survey survey;
  private final OutputFolder output;
  private final Iterator<Tuple2<Long, List<Piece>>> sorted;
  private long key;
  private List<Piece> pieces = List.of();

  private SheetWriter(
      Survey survey, OutputFolder output, Iterator<Tuple2<Long, List<Piece>>> sorted) {
    this.survey = survey;
    this.output = output;
    this.sorted = sorted;
  }

  /** The shuffle's key, which sorts by sheet and then by chunk. */
  static long key(int sheet, int chunk) {
    return (long) sheet << Integer.SIZE | chunk;
  }

  private static int sheetOf(long key) {
    return (int) (key >> Integer.SIZE);
  }

  static List<Written> writeAll(
      Survey survey, OutputFolder output, Iterator<Tuple2<Long, List<Piece>>> sorted)
      throws IOException {
    SheetWriter writer = new SheetWriter(survey, output, sorted);
    List<Written> written = new ArrayList<>();
    for (writer.advance(); writer.key >= 0; ) {
      Path folder = Files.createTempDirectory("landquilt");
      try {
        written.add(writer.write(sheetOf(writer.key), folder));
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    }
    return written;
  }

  /** After the last pieces, the key is negative. */
  private void advance() {
    Tuple2<Long, List<Piece>> next =
        sorted.hasNext() ? sorted.next() : new Tuple2<>(-1L, List.of());
    key = next._1();
    pieces = next._2();
  }

  private Written write(int number, Path folder) throws IOException {
    Survey.Sheet sheet = survey.sheets().get(number);
    Path file = folder.resolve(sheet.mapName());
    try (Workspace files = new Workspace(0)) {
      ClassRaster map =
          new ClassRaster(files, file, survey.grid().part(sheet.window()), survey.legend());
      for (; sheetOf(key) == number; advance()) {
        pieces.forEach(piece -> map.write(piece.window(), piece.labels()));
      }
      files.publish();
    }
    Map<String, Long> sizes = new HashMap<>();
    try (Workspace files = new Workspace(0);
        Stream<Path> made = Files.list(folder)) {
      for (Path each : made.toList()) {
        sizes.put(String.valueOf(each.getFileName()), output.upload(each));
      }
      GeoTiff stored = RasterInputs.open(file, files);
      return new Written(
          number,
          sizes,
          stored.bands().get(0).type(),
          (long) stored.noDataValue(),
          new TreeMap<>(stored.metadata()));
    }
  }
}
