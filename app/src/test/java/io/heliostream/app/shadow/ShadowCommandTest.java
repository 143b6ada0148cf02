package io.heliostream.app.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShadowCommandTest {
  private static final Path SOLROD = Needs.projectRoot().resolve("examples/study/solrod.yaml");

  @TempDir Path out;

  /** Learning the model would take most of the test's time. */
  private Path siteWithoutLearning() throws IOException {
    return Files.writeString(
        out.resolve("site.yaml"), Files.readString(SOLROD) + "    predictor: {refit: false}\n");
  }

  private JsonNode twin(String controller) throws IOException {
    String options =
        "--from 2016-06-10 --to 2016-06-11 --smoothing 1 --setpoints 95 --capacity-factor 1.2 --gain-factor 0.9 --volume-factor 1.2 --readings --json --controllers "
            + controller;
    return Cli.run(
            Stream.concat(
                    Stream.of(
                        "simulate",
                        siteWithoutLearning(),
                        Needs.data("lyngby/dtu_2016_06.csv.gz"),
                        "--out",
                        out),
                    Stream.of(options.split(" ")))
                .toArray())
        .json()
        .at("/runs/0/all_days");
  }

  @Test
  void daysUnderThePlantsLawTellWhatTheMpcReallyDoesOnTheTwin() throws IOException {
    JsonNode truth = twin("mpc");
    twin("plant-law");
    // The study scores from 06:30 UTC. Every third reading is enough, and quicker.
    List<String> lines = Files.readAllLines(out.resolve("readings.csv"));
    Path record =
        Files.write(
            out.resolve("record.csv"),
            lines.stream()
                .filter(
                    line ->
                        line.startsWith("time")
                            || (line.substring(11, 16).compareTo("06:30") >= 0
                                && line.matches(".{17}[03]0.*")))
                .toList());
    Path model = out.resolve("m.json");
    Cli.run("fit", SOLROD, record, "--structure", "transport", "--out", model, "--json").json();
    JsonNode shadow =
        Cli.run("shadow", SOLROD, record, "--model", model, "--out", out, "--json").json();
    Map.of("rmse_k", 0.15, "travel_m3h_per_day", 0.15, "heat_mwh", 0.02, "pump_kwh", 0.1)
        .forEach(
            (key, tolerance) ->
                assertThat(
                        shadow.at("/measures/" + key + "/heliostream/value").asDouble()
                            / truth.get(key).asDouble())
                    .as(key)
                    .isCloseTo(1, within(tolerance)));
    assertThat(shadow.get("warnings").toString())
        .contains("outlet is outside")
        .doesNotContain("30% off");
  }

  @Test
  void filesWithoutPumpingAreRefused() throws IOException {
    Path night =
        Files.writeString(
            out.resolve("r.csv"),
            "time,inlet_c,outlet_c,flow_m3h,irradiance_wm2\n2023-06-01T00:00Z,20,20,0,0\n2023-06-01T00:01Z,20,20,0,0\n");
    assertThat(Cli.run("shadow", SOLROD, night, "--out", out).refusal())
        .contains("half an hour of pumping");
  }
}
