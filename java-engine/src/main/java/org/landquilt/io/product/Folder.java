package org.landquilt.io.product;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A download that is already unpacked. */
record Folder(Path top) implements Download {
  @Override
  public List<String> list(String folder) {
    String[] names = new File(top.toFile(), folder).list();
    return Arrays.stream(names == null ? new String[0] : names)
        .sorted()
        .map(name -> folder.isEmpty() ? name : folder + "/" + name)
        .toList();
  }

  @Override
  public boolean isFolder(String name) {
    return new File(top.toFile(), name).isDirectory();
  }

  @Override
  public InputStream open(String name) throws IOException {
    return Files.newInputStream(onDisk(name));
  }

  @Override
  public Path onDisk(String name) {
    return top.resolve(name);
  }

  @Override
  public Path describe(String name) {
    return onDisk(name);
  }
}
