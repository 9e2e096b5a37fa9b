package org.landquilt.io.vector;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.FileNames;
import org.landquilt.io.GdalPrograms;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Scheduler;

/** Reads a format that the engine lacks, from a temporary GeoPackage that ogr2ogr writes. */
final class ConvertedLayer {
  private static final String PROGRAM = "ogr2ogr";

  /** The field that is added to KML, for users who sort their placemarks into a folder a class. */
  private static final String FOLDER = "folder";

  private ConvertedLayer() {}

  static VectorFile read(VectorSource source, Scheduler scheduler) throws IOException {
    Path path = source.path();
    if (!GdalPrograms.isInstalled(PROGRAM)) {
      throw new InputException(
          "'"
              + path
              + "' is not a GeoPackage, Shapefile, GeoJSON or CSV file, and GDAL's ogr2ogr, which"
              + " reads other formats, is not on the PATH. Install GDAL, or open the layer in QGIS"
              + " and save it as '"
              + FileNames.stem(path)
              + ".gpkg' with Export > Save Features As.");
    }
    String name = path.toString().toLowerCase(Locale.ROOT);
    try (Workspace workspace = new Workspace(0)) {
      Path copy = GdalPrograms.temporaryFile(workspace);
      List<String> arguments = new ArrayList<>(List.of("-f", "GPKG", "-nlt", "GEOMETRY"));
      // A user's own field called fid or geom may hold anything.
      for (String option :
          List.of("FID=landquilt_id", "GEOMETRY_NAME=landquilt_shape", "SPATIAL_INDEX=NO")) {
        arguments.addAll(List.of("-lco", option));
      }
      for (String workbook : List.of("XLSX", "XLS", "ODS")) {
        arguments.addAll(List.of("--config", "OGR_" + workbook + "_HEADERS", "FORCE"));
      }
      arguments.add(GdalPrograms.argument(copy));
      arguments.add((name.endsWith(".zip") ? "/vsizip/" : "") + GdalPrograms.argument(path));
      GdalPrograms.run(PROGRAM, arguments, path, scheduler);
      List<String> layers = GeoPackageReader.filledLayers(copy);
      if (layers.isEmpty()) {
        throw PlacedLayer.noFeatures(source);
      }
      if (source.layer() == null && layers.size() > 1 && name.matches("(?s).*\\.km[lz]")) {
        return folders(source, copy, layers, scheduler);
      }
      return GeoPackageReader.read(
          source, copy, GeoPackageReader.choose(source, layers), scheduler);
    }
  }

  /** GDAL makes a layer of each folder of a KML file; this joins them again. */
  private static VectorFile folders(
      VectorSource source, Path copy, List<String> names, Scheduler scheduler) throws IOException {
    List<VectorFile> folders = new ArrayList<>();
    Set<String> distinctFields = new LinkedHashSet<>();
    for (String name : names) {
      folders.add(GeoPackageReader.read(source, copy, name, scheduler));
      distinctFields.addAll(folders.get(folders.size() - 1).fields());
    }
    distinctFields.add(FOLDER);
    List<String> fields = List.copyOf(distinctFields);
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < folders.size(); i++) {
      int[] places = folders.get(i).fields().stream().mapToInt(fields::indexOf).toArray();
      for (Feature feature : folders.get(i).features()) {
        List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(fields.size(), ""));
        values.set(fields.indexOf(FOLDER), names.get(i));
        for (int field = 0; field < places.length; field++) {
          values.set(places[field], feature.values().get(field));
        }
        features.add(new Feature(feature.geometry(), values));
      }
    }
    return new VectorFile(source, LayerCrs.LONGITUDE_LATITUDE, fields, features);
  }
}
