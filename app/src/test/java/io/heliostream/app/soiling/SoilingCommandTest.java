package io.heliostream.app.soiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoilingCommandTest {
  private static final String HEADER = "time,dust_ugm3,rain_mm,cleanliness\n";

  @TempDir Path directory;

  /**
   * Mirrors measured by Picotti and others (2023). The references are the likelihood fits of their
   * method to the level mirror, in points of reflectance; at Wodonga that fit stops before the
   * rain.
   */
  @ParameterizedTest
  @CsvSource({
    "mount_isa_20200901_20200908, TSP, 4.8164, 96.5, 0.0305",
    "wodonga_20220220_20220226, PM10, 1, 95.5, 0.0457"
  })
  void theLevelMirrorGivesTheReferenceFitAndPredictsTheTiltedOnes(
      String campaign, String dust, double calibration, double cleanPercent, double reference)
      throws IOException {
    Path workbook = Needs.data("mirror-soiling/" + campaign + ".xlsx");
    List<Row> weather = sheet(workbook, "Weather");
    List<Row> readings = sheet(workbook, "Reflectance_Average");
    List<String> signals = headings(weather);
    StringBuilder csv = new StringBuilder(HEADER);
    for (Row row : weather.subList(1, weather.size())) {
      double rainMm =
          signals.contains("RainIntensity")
              ? number(row, signals.indexOf("RainIntensity")) / 12
              : 0;
      csv.append(
          time(row)
              + ","
              + calibration * number(row, signals.indexOf(dust))
              + ","
              + rainMm
              + ",\n");
    }
    Path weatherFile = Files.writeString(directory.resolve("weather.csv"), csv);

    List<String> mirrors = headings(readings);
    double squares = 0;
    double inBand = 0;
    for (int mirror = 1; mirror < mirrors.size(); mirror++) {
      StringBuilder read = new StringBuilder("time,cleanliness\n");
      for (Row row : readings.subList(1, readings.size())) {
        read.append(time(row) + "," + number(row, mirror) / cleanPercent + "\n");
      }
      Path file = Files.writeString(directory.resolve("mirror.csv"), read);
      if (mirror == 1) {
        assertThat(fit(0, weatherFile, file).json().get("coefficient").asDouble() * cleanPercent)
            .isCloseTo(reference, withinPercentage(5));
      } else {
        JsonNode predicted =
            predict(Integer.parseInt(mirrors.get(mirror).replaceAll(".*T", "")), weatherFile, file)
                .json();
        squares += Math.pow(predicted.get("rms_error").asDouble(), 2) / (mirrors.size() - 2);
        inBand += predicted.get("in_band").asDouble() / (mirrors.size() - 2);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f points, %.0f%% in band%n",
        campaign,
        100 * Math.sqrt(squares),
        100 * inBand);
    assertThat(Math.sqrt(squares)).isLessThan(0.005);
    assertThat(inBand).isGreaterThan(0.9);
  }

  @Test
  void thePredictionStartsAtTheFirstReadingAndIgnoresLaterOnes() throws IOException {
    fit(0, daily("1", "0.99", "0.98", "0.97")).json();
    predict(60, daily("", "0.9", "0.5", "")).json();

    List<String> lines = Files.readAllLines(directory.resolve("out.csv"));
    assertThat(lines.get(0)).isEqualTo("time,cleanliness,sd");
    assertThat(lines.get(1)).startsWith("2024-01-02T00:00:00Z,0.9,");
    assertThat(lines.get(3)).startsWith("2024-01-04T00:00:00Z,0.89,");
    assertThat(directory.resolve("report.html")).content().contains("Airborne dust");
  }

  @Test
  void whatCannotBeFittedIsRefused() throws IOException {
    assertThat(fit(0, daily("1", "", "0.98")).refusal()).contains("needs 3 readings");
    assertThat(fit(0, daily("99", "98", "97")).refusal()).contains("cleanliness", "%");
    assertThat(fit(90, daily("1", "0.99", "0.98")).refusal()).contains("vertical");
    assertThat(fit(-5, daily("1", "0.99", "0.98")).refusal()).contains("--tilt");
    assertThat(directory.resolve("model.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "'\"coefficient\" : ', '\"coefficient\" : -', damaged",
    "reading_sd, other, damaged",
    "soiling_model, field_model, not a soiling model",
    "'version\" : 1', 'version\" : 2', newer"
  })
  void aDamagedModelIsRefused(String right, String wrong, String named) throws IOException {
    Path file = daily("1", "0.99", "0.98");
    fit(0, file).json();
    Path model = directory.resolve("model.json");
    Files.writeString(model, Files.readString(model).replace(right, wrong));

    assertThat(predict(0, file).refusal()).contains(named);
  }

  private Cli fit(int tiltDeg, Path... files) throws IOException {
    return soiling("fit", tiltDeg, files, "--out", directory.resolve("model.json"));
  }

  private Cli predict(int tiltDeg, Path... files) throws IOException {
    return soiling(
        "predict",
        tiltDeg,
        files,
        "--model",
        directory.resolve("model.json"),
        "--out",
        directory.resolve("out.csv"),
        "--report",
        directory.resolve("report.html"));
  }

  private Cli soiling(String command, int tiltDeg, Path[] files, Object... options)
      throws IOException {
    Path site =
        Files.writeString(
            directory.resolve("site.yaml"),
            "plants: [{id: rig, location: {latitude: -36, longitude: 147, zone: UTC}}]");
    return Cli.run(
        Stream.of(
                new Object[] {"soiling", command, site, "--json", "--tilt=" + tiltDeg},
                files,
                options)
            .flatMap(Arrays::stream)
            .toArray());
  }

  private Path daily(String... cleanliness) throws IOException {
    StringBuilder csv = new StringBuilder(HEADER);
    for (int day = 0; day < cleanliness.length; day++) {
      csv.append("2024-01-0" + (day + 1) + "T00:00:00Z,20,0," + cleanliness[day] + "\n");
    }
    return Files.writeString(directory.resolve("daily.csv"), csv);
  }

  private static List<Row> sheet(Path workbook, String name) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(workbook.toFile())) {
      return book.findSheet(name).orElseThrow().read().stream()
          .filter(row -> row.hasCell(0) && row.getCell(0).getValue() != null)
          .toList();
    }
  }

  private static List<String> headings(List<Row> rows) {
    return rows.get(0).stream()
        .filter(cell -> cell != null && cell.getValue() != null)
        .map(cell -> cell.getText())
        .toList();
  }

  /** From a spreadsheet's days, to the minute. */
  private static Instant time(Row row) {
    return Instant.ofEpochSecond(60 * Math.round((number(row, 0) - 25_569) * 1440));
  }

  private static double number(Row row, int column) {
    return Double.parseDouble(row.getCell(column).getRawValue());
  }
}
