package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.io.FileNames;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Stack;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/** Image files stacked on the grid of the first. Bands are numbered from 1 across all of them. */
public final class RasterInputs {
  private record Part(GeoTiff file, int[] chosen, List<Band> bands) implements Raster {
    @Override
    public Grid grid() {
      return file.grid();
    }

    @Override
    public Tile read(Window window) {
      return read(window, Tile.NONE);
    }

    @Override
    public Tile read(Window window, Tile spent) {
      return file.fill(spent.recycled(window, chosen.length), chosen);
    }

    @Override
    public float[][] pick(Window window, int[] positions) {
      return file.pick(window, positions, chosen);
    }
  }

  private final List<GeoTiff> files = new ArrayList<>();
  private final List<Alignment> alignments = new ArrayList<>();
  private final IntList fileOfBand = new IntList();
  private final IntList bandInFile = new IntList();

  public RasterInputs(List<Path> paths, Workspace workspace, Scheduler log) {
    for (Path path : paths) {
      GeoTiff file = RasterFiles.open(path, workspace, log);
      tellOfAlpha(file, log);
      alignments.add(Alignment.of(path, file.grid(), files.isEmpty() ? file.grid() : grid(), log));
      for (int band = 0; band < file.bandCount(); band++) {
        fileOfBand.add(files.size());
        bandInFile.add(band);
      }
      files.add(file);
    }
  }

  /** Opens one file until the workspace closes. */
  public static GeoTiff open(Path path, Workspace workspace) {
    return workspace.own(GeoTiff.open(path, workspace.cache()));
  }

  private static void tellOfAlpha(GeoTiff file, Scheduler log) {
    if (file.taggedAlphaBand() > 0) {
      log.info(
          "Band "
              + file.taggedAlphaBand()
              + " of '"
              + file.path().getFileName()
              + "' "
              + (file.hasTrueAlpha()
                  ? "is transparency: it marks no-data and is not counted as a band."
                  : "is tagged as alpha but holds measurements, so it is used as a band."));
    }
  }

  public Grid grid() {
    return files.get(0).grid();
  }

  public int bandCount() {
    return fileOfBand.size();
  }

  /** The numbers of all bands. */
  public List<Integer> allBands() {
    List<Integer> numbers = new ArrayList<>();
    for (int number = 1; number <= bandCount(); number++) {
      numbers.add(number);
    }
    return numbers;
  }

  /** These bands in this order. Bands left out do not affect no-data. */
  public Raster select(List<Integer> numbers) {
    if (numbers.size() > Limits.BANDS) {
      throw new InputException(
          "The input has "
              + numbers.size()
              + " bands, but the limit is "
              + Limits.BANDS
              + ". Choose fewer with BANDS.");
    }
    for (int number : numbers) {
      if (number < 1 || number > bandCount()) {
        throw new InputException(
            "There is no band "
                + number
                + ": '"
                + files.get(0).path()
                + "'"
                + (files.size() > 1 ? " with its extra rasters" : "")
                + " has "
                + bandCount()
                + ". Choose bands from 1 to "
                + bandCount()
                + ".");
      }
    }
    List<Raster> layers = new ArrayList<>();
    for (int start = 0, end = 0; start < numbers.size(); start = end) {
      int file = fileOfBand.get(numbers.get(start) - 1);
      while (end < numbers.size() && fileOfBand.get(numbers.get(end) - 1) == file) {
        end++;
      }
      layers.add(alignments.get(file).view(part(files.get(file), numbers.subList(start, end))));
    }
    return new Stack(grid(), layers);
  }

  private Raster part(GeoTiff file, List<Integer> numbers) {
    int[] chosen = new int[numbers.size()];
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = bandInFile.get(numbers.get(i) - 1);
      Band band = file.bands().get(chosen[i]);
      if (files.size() > 1 && band.name().equals("Band " + (chosen[i] + 1))) {
        String stem = FileNames.stem(file.path());
        band = new Band(file.bandCount() == 1 ? stem : stem + " " + (chosen[i] + 1), band.type());
      }
      bands.add(band);
    }
    return new Part(file, chosen, bands);
  }
}
