package org.landquilt.io.product;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/** Reads JSON of uncertain shape: a member that is absent or of another type counts as empty. */
final class Json {
  private Json() {}

  static JsonObject object(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonObject object ? object : new JsonObject();
  }

  /** The first object of an array. */
  static JsonObject first(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonArray array
            && !array.isEmpty()
            && array.get(0) instanceof JsonObject object
        ? object
        : new JsonObject();
  }

  static String text(@Nullable JsonElement value) {
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  /** The text of the first of these members that has one. */
  static String text(JsonObject parent, String... keys) {
    for (String key : keys) {
      if (!text(parent.get(key)).isEmpty()) {
        return text(parent.get(key));
      }
    }
    return "";
  }
}
