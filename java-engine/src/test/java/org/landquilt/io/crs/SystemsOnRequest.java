package org.landquilt.io.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.landquilt.InputException;
import org.landquilt.io.BlockCache;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;

/** For tests against GDAL: answers each line of JSON with what the engine makes of a system. */
public final class SystemsOnRequest {
  /**
   * One question.
   *
   * @param system well-known text, a code, or the path of a GeoTIFF
   * @param base the same datum in longitude and latitude, in which {@code point} is given
   * @param place where GDAL puts the point
   * @param twin the same system as a GeoTIFF names it
   * @param library whether to ask GeoTools alone
   */
  private record Request(
      String system, String base, double[] point, double[] place, String twin, boolean library) {}

  private SystemsOnRequest() {}

  public static void main(String[] arguments) throws IOException {
    Gson gson = new GsonBuilder().serializeSpecialFloatingPointValues().create();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Request request = gson.fromJson(line, Request.class);
      out.println(gson.toJson(request.library() ? askGeoTools(request) : askEngine(request)));
    }
  }

  private static Map<String, Object> askEngine(Request request) throws IOException {
    Crs crs = read(request.system());
    double[] place = request.place();
    Grid grid = new Grid(1, 1, new Affine(place[0] - 0.5, 1, 0, place[1] + 0.5, 0, -1), crs);
    Map<String, Object> answer = new HashMap<>();
    answer.put("known", CoordinateSystems.isKnown(crs));
    answer.put("warned", CoordinateSystems.warningAbout(crs).isPresent());
    answer.put("same", CoordinateSystems.same(crs, read(request.twin())));
    answer.put("stored", CoordinateSystems.stored(crs));
    answer.put("hectares", GroundArea.of(grid).meanHectares());
    try {
      Transformation transformation =
          CoordinateSystems.transformation(new WktCrs(request.base()), grid);
      transformation.apply(request.point());
      answer.put("point", request.point());
      answer.put("exact", transformation.isExact());
    } catch (InputException e) {
      answer.put("refusal", String.valueOf(e.getCause()));
    }
    return answer;
  }

  private static Map<String, Object> askGeoTools(Request request) {
    GeoTools.prepare();
    try {
      CoordinateReferenceSystem system =
          request.system().startsWith("EPSG")
              ? CRS.decode(request.system(), true)
              : CRS.parseWKT(request.system());
      CRS.findMathTransform(CRS.decode(request.base(), true), system, true)
          .transform(request.point(), 0, request.point(), 0, 1);
      return Map.of("point", request.point(), "known", true, "exact", true);
    } catch (FactoryException | TransformException | RuntimeException e) {
      return Map.of("refusal", e.toString());
    }
  }

  private static Crs read(String system) throws IOException {
    if (!system.endsWith(".tif")) {
      return new WktCrs(system);
    }
    try (GeoTiff file = GeoTiff.open(Path.of(system), new BlockCache(1 << 16))) {
      return file.grid().crs();
    }
  }
}
