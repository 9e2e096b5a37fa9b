package org.landquilt.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.io.FileErrors;
import org.landquilt.io.TextEncoding;
import org.landquilt.raster.Scheduler;

/** Reads a table's text in whichever encoding a spreadsheet saved it. */
final class TextFile {
  private TextFile() {}

  static String read(Path path, Scheduler log) {
    FileErrors.requireFile(path);
    byte[] bytes;
    try {
      if (Files.size(path) > Limits.TABLE_BYTES) {
        throw notATable(path, "is larger than a table may be");
      }
      log.requireMemory(40 * Files.size(path), "The table '" + path + "'");
      bytes = Files.readAllBytes(path);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
    String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (start.equals("PK\3\4") || start.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw notATable(path, "is a workbook");
    }
    String text = decode(bytes, path, log).replace("\uFEFF", "").replace("\u001a", "");
    if (text.indexOf(0) >= 0) {
      throw notATable(path, "is not text");
    }
    return text;
  }

  private static String decode(byte[] bytes, Path path, Scheduler log) {
    Charset encoding = TextEncoding.of(bytes);
    if (!encoding.equals(UTF_8)) {
      return new String(bytes, encoding);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      log.warn(
          "'"
              + path
              + "' is not UTF-8, so it is read as Western European (Windows-1252)."
              + " If names look wrong, save it as CSV UTF-8.");
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static InputException notATable(Path path, String fault) {
    return new InputException("'" + path + "' " + fault + ". Save the table as CSV.");
  }
}
