package org.landquilt.io.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** A metadata file of a download, with what its parsers share. Faults are InputExceptions. */
final class MetadataFile {
  private final Download download;
  private final String name;
  private final byte[] bytes;

  MetadataFile(Download download, String name) {
    this.download = download;
    this.name = name;
    bytes = download.readMetadata(name);
  }

  Download download() {
    return download;
  }

  String name() {
    return name;
  }

  /** The file at a path relative to this one, if the download has it. */
  Optional<String> beside(String relative) {
    return download.find(Download.folderOf(name), relative);
  }

  String text() {
    return new String(bytes, UTF_8).replace("\uFEFF", "").strip();
  }

  Element xml() {
    return Xml.parse(bytes, download.describe(name));
  }

  JsonObject json() {
    try {
      JsonElement root = JsonParser.parseString(text());
      if (root.isJsonObject()) {
        return root.getAsJsonObject();
      }
    } catch (JsonParseException e) {
      throw damaged("its JSON is broken");
    }
    throw damaged("it holds no JSON object");
  }

  /** Parses a finite number; {@code meaning} names it in the message. */
  double number(String text, String meaning) {
    try {
      double value = Double.parseDouble(text);
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, like an infinite one.
    }
    throw damaged(text.isEmpty() ? "it lacks " + meaning : meaning + " is not a number");
  }

  /** As {@link #number}, for a factor that must be above zero. */
  double positive(String text, String meaning) {
    double value = number(text, meaning);
    if (value <= 0) {
      throw damaged(meaning + " is not above zero");
    }
    return value;
  }

  InputException damaged(String fault) {
    return FileErrors.damaged(download.describe(name), fault);
  }

  /** A refusal that begins with the file's name. */
  InputException refusal(String rest) {
    return new InputException("'" + download.describe(name) + "' " + rest);
  }

  static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }

  /** The outermost elements of this name below a parent, whatever their namespace prefix. */
  static List<Element> descendants(Element parent, String localName) {
    List<Element> found = new ArrayList<>();
    Deque<Element> waiting = new ArrayDeque<>(children(parent));
    while (!waiting.isEmpty()) {
      Element element = waiting.remove();
      String tag = element.getTagName();
      if (tag.substring(tag.indexOf(':') + 1).equals(localName)) {
        found.add(element);
      } else {
        waiting.addAll(children(element));
      }
    }
    return found;
  }
}
