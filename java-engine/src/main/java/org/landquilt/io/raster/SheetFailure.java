package org.landquilt.io.raster;

import java.nio.file.Path;
import org.landquilt.InputException;

/** The cause of an {@link InputException} from reading a mosaic. It tells which sheet failed. */
public final class SheetFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final String fileName;

  SheetFailure(Path sheet, InputException fault) {
    super(fault.getMessage(), fault);
    fileName = String.valueOf(sheet.getFileName());
  }

  /** The sheet's name without its folder. */
  public String fileName() {
    return fileName;
  }
}
