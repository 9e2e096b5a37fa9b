package org.landquilt.algorithms.shared;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Result;
import org.landquilt.io.VectorSource;

/**
 * The parameters and results that mean the same wherever they appear. A run finds a value by key,
 * so an algorithm may declare one with its own label or help.
 */
public final class Keys {
  public static final Parameter<Path> INPUT =
      Parameter.raster("INPUT", "Image").help("The image. Outputs take its grid and CRS.");

  public static final Parameter<Path> CLASS_MAP =
      Parameter.raster("INPUT", "Class map").help("A raster with one band of class codes.");

  public static final Parameter<List<Path>> EXTRA =
      Parameter.rasters("EXTRA", "More rasters to stack")
          .help(
              """
              Further band files, dates or texture, stacked after the image in this order. Those on
              another grid are resampled by nearest neighbour.""")
          .optional();

  public static final Parameter<List<Integer>> BANDS =
      Parameter.bands("BANDS", "Bands to use", INPUT)
          .help("Numbers from 1, counted on through the extra rasters. Unset uses all.")
          .optional()
          .advanced();

  public static final Parameter<VectorSource> TRAINING =
      Parameter.vector("TRAINING", "Training areas")
          .help(
              "Polygons or points of known classes, in any CRS. Start with five or more areas a class.")
          .optional();

  public static final Parameter<String> CLASS_FIELD =
      Parameter.field("CLASS_FIELD", "Class field", TRAINING)
          .help("The field that holds each area's class, as a whole number or a name.")
          .optional();

  public static final Parameter<String> NAME_FIELD =
      Parameter.field("NAME_FIELD", "Name field", TRAINING)
          .help("A field with the names of classes whose class field is a number.")
          .optional()
          .advanced();

  public static final Parameter<Path> TRAINING_RASTER =
      Parameter.raster("TRAINING_RASTER", "Training raster")
          .help(
              "Class codes in a raster, instead of training areas. No-data is unlabelled, as is 0 if the raster has no no-data value.")
          .optional()
          .advanced();

  public static final Parameter<Path> COLOURS =
      Parameter.file("COLOURS", "Class colours", "csv", "txt")
          .help(
              """
              A table with the columns class, colour (#rrggbb) and optionally name. In QGIS, unset
              takes the colours of a categorised training layer.""")
          .optional()
          .advanced();

  public static final Parameter<Path> MODEL =
      Parameter.file("MODEL", "Saved model, instead of training", "json")
          .help("A model saved from another scene with the same bands.")
          .optional();

  public static final Parameter<Path> OUTPUT_MODEL =
      Parameter.fileOutput("OUTPUT_MODEL", "Model", "json")
          .help("Saves what was learnt, to apply to other scenes.")
          .optional();

  public static final Parameter<Path> OUTPUT =
      Parameter.rasterOutput("OUTPUT", "Land cover").help("The class map, with colours and names.");

  public static final Parameter<VectorSource> REGIONS =
      Parameter.vectorOutput("REGIONS", "Polygons")
          .help("The result as styled polygons, with their areas.")
          .optional();

  public static final Parameter<Path> CONFIDENCE =
      Parameter.rasterOutput("CONFIDENCE", "Confidence")
          .help("How sure each pixel's class is, from 0 to 1.")
          .optional();

  public static final Parameter<Path> REPORT =
      Parameter.fileOutput("REPORT", "Report", "html")
          .help("A self-contained HTML report.")
          .optional();

  public static final Result CLASS_COUNT = Result.number("CLASS_COUNT", "Number of classes");
  public static final Result SEGMENT_COUNT = Result.number("SEGMENT_COUNT", "Number of segments");
  public static final Result REGION_COUNT = Result.number("REGION_COUNT", "Number of polygons");

  /** What {@link Inputs#image} reads. */
  public static final List<Parameter<?>> IMAGE = List.of(INPUT, EXTRA, BANDS);

  /** What {@link TrainingInput#read} reads. */
  public static final List<Parameter<?>> TRAINING_DATA =
      List.of(TRAINING, CLASS_FIELD, NAME_FIELD, TRAINING_RASTER, COLOURS);

  private Keys() {}
}
