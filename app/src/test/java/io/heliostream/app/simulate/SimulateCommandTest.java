package io.heliostream.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final Path SOLROD = Needs.projectRoot().resolve("examples/study/solrod.yaml");

  @Test
  void underMeasuredCloudsTheMpcBeatsTheTunedPiOnBothCounts(@TempDir Path out) throws IOException {
    JsonNode result =
        Cli.run(
                "simulate",
                SOLROD,
                Needs.data("lyngby/dtu_2016_06.csv.gz"),
                "--from",
                "2016-06-08",
                "--to",
                "2016-06-11",
                "--smoothing",
                "0.01",
                "--setpoints",
                "95",
                "--out",
                out,
                "--json")
            .json();
    JsonNode mpc = score(result, "mpc", 1);
    JsonNode pi = score(result, "pi", 0.01);
    assertThat(mpc.get("rmse_k").asDouble())
        .isLessThan(pi.get("rmse_k").asDouble())
        .isLessThan(0.4 * score(result, "plant-law", 1).get("rmse_k").asDouble());
    assertThat(mpc.get("travel_m3h_per_day").asDouble())
        .isLessThan(0.85 * pi.get("travel_m3h_per_day").asDouble());
    assertThat(mpc.get("overshoot_k").asDouble()).isLessThan(4);
    assertThat(Files.readAllLines(out.resolve("days.csv"))).hasSize(1 + 5 * 3);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Tracking error against pump travel", "2016-06-08");
  }

  private static JsonNode score(JsonNode result, String controller, double smoothing) {
    return result
        .get("runs")
        .valueStream()
        .filter(
            run ->
                run.get("controller").asText().equals(controller)
                    && run.get("smoothing").asDouble() == smoothing)
        .findFirst()
        .orElseThrow()
        .get("all_days");
  }

  @Test
  void theSameSeedGivesTheSameStudy(@TempDir Path out) {
    Object[] command = {
      "simulate",
      SOLROD,
      "--from",
      "2021-06-05",
      "--to",
      "2021-06-06",
      "--controllers",
      "pi",
      "--smoothing",
      "1",
      "--out",
      out
    };
    Cli first = Cli.run(command);
    assertThat(first.out())
        .contains("Feedforward with PI", "Simulated 1 day")
        .isEqualTo(Cli.run(command).out());
  }

  @Test
  void theReadingsCanBeReadBack(@TempDir Path out) throws IOException {
    Cli.run(
            "simulate",
            SOLROD,
            "--to",
            "2021-06-02",
            "--controllers",
            "plant-law",
            "--readings",
            "--out",
            out,
            "--json")
        .json();
    try (Table table = Table.read(List.of(out.resolve("readings.csv")), FileSettings.DEFAULT)) {
      assertThat(table.summary().count(Signal.OUTLET_C).present()).isEqualTo(630 * 6 + 1);
    }
  }

  @Test
  void aDayWithAHoleInItsWeatherIsLeftOut(@TempDir Path directory) throws IOException {
    Instant start = Instant.parse("2021-06-01T00:00:00Z");
    String rows =
        IntStream.range(0, 2 * 288)
            .filter(row -> row < 120 || row > 144)
            .mapToObj(
                row ->
                    start.plusSeconds(300L * row)
                        + (row % 288 > 40 && row % 288 < 228 ? ",700,100\n" : ",0,0\n"))
            .collect(Collectors.joining());
    Path file = Files.writeString(directory.resolve("sun.csv"), "time,dni_wm2,dhi_wm2\n" + rows);
    Cli run =
        Cli.run(
            "simulate", SOLROD, file, "--controllers", "plant-law", "--out", directory, "--json");
    assertThat(run.json().get("days").asInt()).isEqualTo(1);
    assertThat(run.json().get("skipped_days").asInt()).isEqualTo(1);
    assertThat(run.err()).contains("left out");
  }

  @Test
  void weatherWithoutEnoughOfTheSunIsRefused(@TempDir Path directory) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("sun.csv"),
            "time,ghi_wm2\n2021-06-01T10:00Z,700\n2021-06-01T10:01Z,710\n");
    assertThat(Cli.run("simulate", SOLROD, file, "--out", directory).refusal())
        .contains("sun.csv", "two of dni_wm2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seed 1                                    | Give either --out
          --out OUT --device                          | Give either --out
          --out OUT --gain-factor NaN                 | --gain-factor is NaN
          --out OUT --smoothing 0                     | --smoothing is 0
          --out OUT --controllers pid                 | Give mpc, pi or plant-law
          --out OUT --from 2021-06-02 --to 2021-06-02 | is 0 days
          --out OUT --to 2100-01-01                   | 1 to 3660
          --device --speed 0                          | --speed is 0
          --device --fault fire                       | stuck-sensor
          --device --from 2199-01-01                  | in the future
          """)
  void wrongOptionsAreRefusedWithTheirCure(String options, String advice, @TempDir Path out) {
    Stream<Object> given =
        Stream.of(options.split(" ", -1)).map(word -> word.equals("OUT") ? out : word);
    assertThat(Cli.run(Stream.concat(Stream.of("simulate", SOLROD), given).toArray()).refusal())
        .contains(advice);
  }
}
