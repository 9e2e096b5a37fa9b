package org.landquilt.io.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landquilt.io.windows.LauncherArguments.split;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherArgumentsTest {
  @Test
  void splitsAsMicrosoftsRuntimeDoes() {
    assertThat(split("  --input \"C:\\Łukasz 森\\a&b.tif\"\t--bands 3,4;5 \"\""))
        .containsExactly("--input", "C:\\Łukasz 森\\a&b.tif", "--bands", "3,4;5", "");
    assertThat(split("\\\\server\\share\\ a\"b c\"d"))
        .containsExactly("\\\\server\\share\\", "ab cd");
    assertThat(split("a\\\\\\\"b \"c\\\\\" d")).containsExactly("a\\\"b", "c\\", "d");
    assertThat(split("\"say \"\"so\"\"\" \"open to the end"))
        .containsExactly("say \"so\"", "open to the end");
  }

  @Test
  void expandsOnlyUnquotedWildcards(@TempDir Path folder) throws IOException {
    for (String name : new String[] {"b (1).TIF", "a.tif", "a.tif.aux.xml"}) {
      Files.createFile(folder.resolve(name));
    }
    String in = folder + "/";
    assertThat(split("\"" + in + "\"*.tif")).containsExactly(in + "a.tif", in + "b (1).TIF");
    assertThat(split("\"" + in + "*.tif\"")).containsExactly(in + "*.tif");
    assertThat(split("\"" + in + "\"?.jp2")).containsExactly(in + "?.jp2");
  }
}
