package io.heliostream.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvOutTest extends Samples {

  @Test
  void writesTimesNumbersAndTextPlainly() throws IOException {
    Path path = folder.resolve("new/out.csv");
    try (CsvOut out = CsvOut.create(path, "time", "a", "b", "note")) {
      out.time(1_684_144_805_000L).number(94.2049, 2).number(-0.0004, 3).text("=1+1").endRow();
      out.time(-1).number(-0.05, 3).number(1e20, 2).text("a \"b\",\nc").endRow();
      out.time(0).number(Double.NaN, 2).number(7).text("").endRow();
      out.commit();
    }
    assertEquals(
        """
        time,a,b,note
        2023-05-15T10:00:05Z,94.2,0,'=1+1
        1969-12-31T23:59:59.999Z,-0.05,100000000000000000000,"a ""b"",
        c"
        1970-01-01T00:00:00Z,,7,
        """,
        Files.readString(path));
  }

  @Test
  void quotesCellsThatASpreadsheetCouldSplit() throws IOException {
    Path path = folder.resolve("out.csv");
    try (CsvOut out = CsvOut.create(path, "a;=1", "\t=2", "@3")) {
      out.commit();
    }
    assertEquals("\"a;=1\",\"'\t=2\",'@3\n", Files.readString(path));
  }

  @Test
  void anUnfinishedFileLeavesTheOldOneAndNothingElse() throws IOException {
    Path path = file("old");
    try (CsvOut out = CsvOut.create(path, "time")) {
      out.time(0).endRow();
    }
    assertEquals("old", Files.readString(path));
    try (var files = Files.list(folder)) {
      assertEquals(List.of(path), files.toList());
    }
  }

  @Test
  void refusesToOverwriteAnInputOrAFolder() throws IOException {
    Path input = file("data");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
    assertRefused(() -> OutputFile.refuseInputs(link, List.of(input)), "also an input");
    assertRefused(() -> OutputFile.write(folder, ""), "is a folder");
    assertRefused(() -> OutputFile.write(input.resolve("below.csv"), ""), "Cannot write");
  }
}
