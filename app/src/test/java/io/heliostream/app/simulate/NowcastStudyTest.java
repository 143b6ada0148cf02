package io.heliostream.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.control.Strategy;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NowcastStudyTest {
  private static final Path SOLROD = Needs.projectRoot().resolve("examples/study/solrod.yaml");

  @TempDir Path out;

  /** Learning the model would take most of the test's time. */
  private Path siteWithoutLearning() throws IOException {
    return Files.writeString(
        out.resolve("site.yaml"), Files.readString(SOLROD) + "    predictor: {refit: false}\n");
  }

  private JsonNode study(String options) throws IOException {
    String all =
        "--from 2016-06-10 --to 2016-06-11 --smoothing 1 --setpoints 95 --cloud-speed 8 --capacity-factor 1.15 --gain-factor 0.92 --json "
            + options;
    return Cli.run(
            Stream.concat(
                    Stream.of(
                        "simulate",
                        siteWithoutLearning(),
                        Needs.data("lyngby/dtu_2016_06.csv.gz"),
                        "--out",
                        out),
                    Stream.of(all.split(" ")))
                .toArray())
        .json()
        .at("/runs/0/all_days");
  }

  private static double ratio(JsonNode run, JsonNode other, String key) {
    return run.at(key).asDouble() / other.at(key).asDouble();
  }

  @Test
  void aFairNowcastHelpsControlAndPredictionAndAWorthlessOneDoesNoHarm() throws IOException {
    JsonNode pi = study("--controllers pi");
    JsonNode none = study("--controllers mpc");
    JsonNode worthless = study("--controllers mpc --nowcast 5 --wrong-day");
    JsonNode fair = study("--controllers mpc --nowcast 5 --readings");
    assertThat(ratio(fair, pi, "/rmse_k")).isLessThan(0.8);
    assertThat(ratio(fair, pi, "/travel_m3h_per_day")).isLessThan(0.7);
    for (String key : List.of("/rmse_k", "/travel_m3h_per_day")) {
      assertThat(ratio(worthless, none, key)).isCloseTo(1, within(0.03));
    }
    assertThat(worthless.get("peak_row_c").asDouble())
        .isLessThan(none.get("peak_row_c").asDouble() + 0.1);

    Path readings = out.resolve("readings.csv");
    JsonNode without =
        Cli.run("replay", siteWithoutLearning(), readings, "--out", out, "--json").json();
    JsonNode with =
        Cli.run(
                "replay",
                siteWithoutLearning(),
                readings,
                "--nowcasts",
                out.resolve("nowcasts.csv"),
                "--out",
                out,
                "--json")
            .json();
    assertThat(ratio(with, without, "/horizons/1/mae_k")).isLessThan(2 / 3.0);
    assertThat(with.at("/nowcasts/1/skill").asDouble()).isGreaterThan(0.5);
  }

  @Test
  void aFileOfNowcastsOutOfOrderIsRefusedByItsLine() throws IOException {
    Path readings =
        Files.writeString(
            out.resolve("r.csv"),
            "time,inlet_c,outlet_c,flow_m3h,irradiance_wm2\n2023-06-01T10:00Z,50,90,20,800\n2023-06-01T10:01Z,50,90,20,800\n");
    String line =
        "{'time':'2023-06-01T10:0%d:00Z','points':[{'time':'2023-06-01T10:05Z','irradiance_wm2':5}]}\n"
            .replace('\'', '"');
    Path nowcasts =
        Files.writeString(
            out.resolve("n.jsonl"), line.replace("%d", "1") + line.replace("%d", "0"));
    assertThat(Cli.run("replay", SOLROD, readings, "--nowcasts", nowcasts, "--out", out).refusal())
        .contains("n.jsonl, line 2", "Sort the file");
  }

  @Test
  void heatIsComparedWhereTheTemperaturesAreEqual() {
    SetpointSweep sweep =
        SetpointSweep.of(
            List.of(
                new SweepPoint(Strategy.MPC, 95.0, 94, 90, 100),
                new SweepPoint(Strategy.PLANT_LAW, 95.0, 88, 70, 104)),
            List.of(new SweepPoint(Strategy.MPC, 85.0, 84, 80, 110)));
    assertThat(sweep.gains().get(0).atEqualMean()).isCloseTo(106 / 104.0 - 1, within(1e-12));
    assertThat(sweep.gains().get(0).atEqualExceeded()).isNull();
  }
}
