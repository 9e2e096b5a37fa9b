package org.landquilt.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.Mutations;

class TableTest {
  private static final Column CLASS = Column.required("class");
  private static final Column PRIOR = Column.required("prior");

  @TempDir Path folder;

  private static List<String> read(Path file) {
    return Table.read(file, Scheduler.of(1), Set.of("forêt", "water")::contains, CLASS, PRIOR)
        .stream()
        .map(row -> row.text(CLASS) + "=" + row.number(PRIOR))
        .toList();
  }

  private List<String> read(String text, String encoding) throws IOException {
    return read(Files.write(folder.resolve("t.csv"), text.getBytes(Charset.forName(encoding))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class,prior\nforêt,0.25\nwater,0.75",
        "forêt,0.25\r\nwater,0.75\r\n",
        "Class;Prior\rforêt;0,25\rwater;0,75",
        "forêt;0,25\nwater;0,75",
        "sep=;\nclass;prior\nforêt;25%\nwater;75 %",
        "Priors, second try\n\nprior\tnote\tclass\n0,25\ta, b\tforêt\n\t\t\n0,75\t\t water ",
        "Priors;;\n;;\n;Klasse;Anteil\n;forêt;0,25\n;water;0,75",
        "\"class\",\"prior\"\n\"fore\u0302t\",\"0,25\"\n\"water\",\"7.5E-1\"\n,\n"
      })
  void readsTablesAsSpreadsheetsSaveThem(String text) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertThat(read(text, encoding)).containsExactly("forêt=0.25", "water=0.75");
      assertThat(read("\uFEFF" + text, encoding)).containsExactly("forêt=0.25", "water=0.75");
    }
  }

  @Test
  void readsTheWesternCodePage() throws IOException {
    assertThat(read("forêt,1", "windows-1252")).containsExactly("forêt=1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class,prior/water,0,25|line 2: it has more cells",
        "class;prior//water;1,250|line 3: the prior '1,250' is not clearly a number",
        "class,prior|no rows of data",
        "prior/0.25/0.75|lacks the column 'class'",
        "class,prior/\"water,1|quotation mark"
      })
  void namesWhatIsAmbiguous(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'), "UTF-8"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void writtenNamesAreNoFormulasAndReadBack() throws IOException {
    String text = new CsvText().row("class", "prior").row("=1+1", -0.5).row("a,\"b\"", 2).text();
    assertThat(text).contains("'=1+1,-0.5");
    assertThat(read(text, "UTF-8")).containsExactly("=1+1=-0.5", "a,\"b\"=2.0");
  }

  @Test
  void onlyInputErrorsEscapeADamagedTable() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"), "Title\nclass;prior\n\"forêt\";0,25\nwater;1e2\n");
    Mutations.check(file, 1500, () -> read(file));
  }
}
