package io.heliostream.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.control.FlowReason;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultCampaignTest {
  private static final Path SOLROD = Needs.projectRoot().resolve("examples/study/solrod.yaml");

  @TempDir Path directory;

  private JsonNode campaign(String only, int sensors) {
    return Cli.run(
            "simulate",
            SOLROD,
            "--faults",
            "--only",
            only,
            "--sensors",
            sensors,
            "--controllers",
            "plant-law",
            "--out",
            directory,
            "--json")
        .json();
  }

  @Test
  void aFaultRunsInEachWeatherAndIsReportedWithItsPeakAlarmAndDelay() throws IOException {
    JsonNode result = campaign("outlet_c zero", 1);
    assertThat(result.get("cases")).hasSize(3);
    assertThat(result.get("unsafe").asInt()).isZero();
    assertThat(result.get("named_in_time").asInt()).isEqualTo(3);
    assertThat(Files.readString(directory.resolve("report.html")))
        .contains("sensor-fault outlet_c jumps", "freezing");
  }

  @Test
  void aThirdSensorRevealsADrift() {
    assertThat(campaign("outlet_c drift", 3).get("cases"))
        .allSatisfy(
            one ->
                assertThat(one.get("alarm").asText())
                    .isEqualTo("sensor-fault outlet_c[0] outvoted"));
  }

  @Test
  void aPeakThatNoCommandCouldPreventIsNotUnsafe() {
    JsonNode result = campaign("power cut", 1);
    assertThat(result.get("cases").get(0).get("peak_c").asDouble()).isGreaterThan(130);
    assertThat(result.get("unsafe").asInt()).isZero();
  }

  @Test
  void aNameThatMatchesNoFaultIsRefused() {
    assertThat(
            Cli.run("simulate", SOLROD, "--faults", "--only", "valve", "--out", directory)
                .refusal())
        .contains("--only");
  }

  @Test
  void checkWarnsOfAClosedLoopWithOneOutletSensor() throws IOException {
    assertThat(Cli.run("check", SOLROD).err()).contains("no second outlet sensor");
    Path redundant =
        Files.writeString(
            directory.resolve("site.yaml"),
            Files.readString(SOLROD) + "    signals: {rows_c: {max_age_s: 90}}\n");
    assertThat(Cli.run("check", redundant).err()).isEmpty();
  }

  @Test
  void theManualPrintsTheProtectionTable() throws IOException {
    String page = Files.readString(Needs.projectRoot().resolve("docs/protection.md"));
    for (FlowReason reason : FlowReason.values()) {
      assertThat(page).contains("| " + reason.sentence() + " |");
    }
  }
}
