package io.heliostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.SiteFile;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Samples of the formats that plants and data services write, each with its right values. */
class ReportedFormatsTest {

  @TestFactory
  Stream<DynamicTest> eachSampleGivesItsValues() throws IOException {
    try (Stream<Path> folders = Files.list(Needs.shared("cases/files"))) {
      return folders.sorted().toList().stream()
          .map(
              folder ->
                  DynamicTest.dynamicTest(folder.getFileName().toString(), () -> check(folder)));
    }
  }

  private static void check(Path folder) throws IOException {
    List<String> expected = Files.readAllLines(folder.resolve("expected.csv"));
    List<Signal> signals =
        Arrays.stream(expected.get(0).split(",", -1))
            .skip(1)
            .map(key -> Signal.ofKey(key).orElseThrow())
            .toList();
    Map<String, Frame> read = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder);
        Table table =
            Table.read(
                files.filter(file -> file.getFileName().toString().startsWith("input")).toList(),
                SiteFile.read(folder.resolve("site.yaml")).plant(null).files())) {
      table.forEach(row -> read.put(Instant.ofEpochMilli(row.stampMs()).toString(), row.frame()));
    }
    for (String line : expected.subList(1, expected.size())) {
      String[] cells = line.split(",", -1);
      assertThat(read).containsKey(cells[0]);
      Frame frame = read.remove(cells[0]);
      for (int i = 0; i < signals.size(); i++) {
        double value = cells[i + 1].isEmpty() ? Double.NaN : Double.parseDouble(cells[i + 1]);
        assertThat(frame.get(signals.get(i))).as(line).isCloseTo(value, within(1e-3));
      }
    }
    assertThat(read.values()).noneMatch(frame -> frame.has(signals.get(0)));
  }
}
