package org.landquilt.io.vector;

import static org.landquilt.io.vector.MalformedException.check;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Scheduler;
import org.locationtech.jts.geom.Geometry;

/** Reads GeoJSON a feature at a time, with the {@code crs} member that GDAL still writes. */
final class GeoJsonReader {
  private static final int MOST_FIELDS = 2000;

  private final Map<String, Integer> fields = new LinkedHashMap<>();
  private final List<Feature> features = new ArrayList<>();

  private GeoJsonReader() {}

  static VectorFile read(VectorSource source, Charset encoding, Scheduler scheduler)
      throws IOException {
    FeatureMemory.require(source, 0, 0, 2 * Files.size(source.path()), scheduler);
    GeoJsonReader layer = new GeoJsonReader();
    try (JsonReader json = new JsonReader(Files.newBufferedReader(source.path(), encoding))) {
      JsonObject members = layer.readObject(json, scheduler);
      check(json.peek() == JsonToken.END_DOCUMENT, "it holds more than one JSON object");
      Crs crs = layer.crs(member(members, "crs"));
      return new VectorFile(source, crs, List.copyOf(layer.fields.keySet()), layer.features);
    } catch (JsonParseException | MalformedJsonException | CharacterCodingException e) {
      if (e instanceof CharacterCodingException
          || e.getCause() instanceof CharacterCodingException) {
        throw new InputException(
            "'" + source + "' is not in UTF-8, as GeoJSON must be. Save it in that encoding.", e);
      }
      throw new MalformedException("it is not valid JSON");
    } catch (IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
      // This is how Gson says that a value has another type than was asked for.
      throw new MalformedException("it is JSON but not GeoJSON");
    }
  }

  /** Reads the features, and returns the other members. */
  private JsonObject readObject(JsonReader json, Scheduler scheduler) throws IOException {
    JsonObject members = new JsonObject();
    boolean isCollection = false;
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (name.equals("features")) {
        isCollection = true;
        json.beginArray();
        while (json.hasNext()) {
          scheduler.checkCancelled();
          add(JsonParser.parseReader(json).getAsJsonObject());
        }
        json.endArray();
      } else {
        members.add(name, JsonParser.parseReader(json));
      }
    }
    json.endObject();
    if (!isCollection) {
      add(members);
    }
    return members;
  }

  /** Takes a feature, or a bare geometry. */
  private void add(JsonObject feature) throws MalformedException {
    check(!feature.has("attributes"), "it is Esri JSON, which ogr2ogr converts, not GeoJSON");
    List<@Nullable Object> values = new ArrayList<>();
    if (member(feature, "properties") instanceof JsonObject properties) {
      for (Map.Entry<String, JsonElement> property : properties.entrySet()) {
        int field = fields.computeIfAbsent(property.getKey(), name -> fields.size());
        check(field < MOST_FIELDS, "it has more than " + MOST_FIELDS + " fields");
        while (values.size() <= field) {
          values.add(null);
        }
        values.set(field, value(property.getValue()));
      }
    }
    boolean isBare = !feature.has("geometry") && !feature.has("properties");
    features.add(new Feature(geometry(isBare ? feature : member(feature, "geometry"), 0), values));
  }

  private static @Nullable Object value(JsonElement element) {
    if (element instanceof JsonPrimitive value) {
      return value.isNumber() ? (Object) value.getAsDouble() : value.getAsString();
    }
    return null;
  }

  static Geometry geometry(JsonElement element, int depth) throws MalformedException {
    if (element.isJsonNull()) {
      return Geometries.EMPTY;
    }
    check(depth <= Geometries.DEEPEST, "a geometry is nested too deeply");
    JsonObject geometry = element.getAsJsonObject();
    String type = member(geometry, "type").getAsString();
    List<Geometry> parts = new ArrayList<>();
    if (type.equals("GeometryCollection")) {
      for (JsonElement part : member(geometry, "geometries").getAsJsonArray()) {
        parts.add(geometry(part, depth + 1));
      }
    } else if (type.startsWith("Multi")) {
      for (JsonElement part : member(geometry, "coordinates").getAsJsonArray()) {
        parts.add(single(type.substring("Multi".length()), part.getAsJsonArray()));
      }
    } else {
      parts.add(single(type, member(geometry, "coordinates").getAsJsonArray()));
    }
    return Geometries.collection(parts);
  }

  private static Geometry single(String type, JsonArray coordinates) throws MalformedException {
    if (coordinates.isEmpty()) {
      return Geometries.EMPTY;
    }
    return switch (type) {
      case "Point" -> Geometries.point(ordinate(coordinates, 0), ordinate(coordinates, 1));
      case "LineString" -> Geometries.line(pairs(coordinates));
      case "Polygon" -> {
        List<double[]> rings = new ArrayList<>();
        for (JsonElement ring : coordinates) {
          rings.add(pairs(ring.getAsJsonArray()));
        }
        yield Geometries.polygon(rings);
      }
      default -> throw new MalformedException("a geometry has an unknown type");
    };
  }

  private static double[] pairs(JsonArray positions) throws MalformedException {
    double[] xy = new double[2 * positions.size()];
    for (int i = 0; i < xy.length; i++) {
      xy[i] = ordinate(positions.get(i / 2).getAsJsonArray(), i % 2);
    }
    return xy;
  }

  private static double ordinate(JsonArray position, int axis) throws MalformedException {
    check(position.size() >= 2, "a position lacks a coordinate");
    return position.get(axis).getAsJsonPrimitive().getAsDouble();
  }

  private Crs crs(JsonElement stated) {
    if (stated instanceof JsonObject crs && member(crs, "properties") instanceof JsonObject named) {
      return new WktCrs(
          named.has("code")
              ? "EPSG:" + named.get("code").getAsString()
              : member(named, "name").getAsString());
    }
    // GDAL writes no member for a system without a code, though the numbers are not degrees.
    return LayerCrs.mayBeDegrees(features) ? LayerCrs.LONGITUDE_LATITUDE : Crs.NONE;
  }

  private static JsonElement member(JsonObject object, String name) {
    return object.has(name) ? object.get(name) : JsonNull.INSTANCE;
  }
}
