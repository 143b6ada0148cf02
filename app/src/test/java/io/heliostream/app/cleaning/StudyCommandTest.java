package io.heliostream.app.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.production.Skies;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  private static final String SITE =
      """
      plants:
        - id: trough
          location: {latitude: 37.23, longitude: -3.07, elevation_m: 1100, zone: Europe/Madrid}
          field: {type: trough, aperture_m2: 510120, fluid: therminol-vp1}
          power_block: {net_mw: 49.9, efficiency: 0.381, storage_h: 7.5}
          cleaning: {sections: 4, max_sections: 1, alpha_mwh: 30}
      """;

  @TempDir Path directory;

  @Test
  void aSeasonWithAGapAndAClockChangeRanksThePoliciesAndWritesItsReport() throws IOException {
    Cli run = study(SITE, 22, "--json");
    JsonNode result = run.json();
    assertThat(result.get("days").asInt()).isEqualTo(21);
    assertThat(run.err()).contains("left out");
    JsonNode policies = result.at("/comparisons/0/policies");
    assertThat(policies.get(0).get("water_m3").asDouble())
        .isCloseTo(21 * 510.12 * 0.7 / 4, within(1e-6));
    assertThat(policies)
        .allMatch(
            line ->
                line.get("net_mwh").asDouble() <= policies.get(7).get("net_mwh").asDouble() + 1e-6);
    assertThat(result.at("/comparisons/0/behind_hindsight").asDouble()).isLessThan(0.002);
    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("Recommended alpha", "Water against energy");
  }

  @Test
  void aBudgetTakesThePlaceOfAlpha() throws IOException {
    JsonNode budget =
        study(SITE.replace("alpha_mwh: 30", "water_budget_m3: 9000"), 16, "--json")
            .json()
            .get("budget");
    assertThat(budget.get("budget_m3").asDouble()).isCloseTo(9000.0 * 15 / 365, within(1e-6));
    assertThat(budget.at("/planner/washes").asInt()).isBetween(3, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "5, --seed=2, needs 14",
    "16, --rain, rain_mm",
    "16, --dust, dust_ugm3",
    "16, --alpha=-1, --alpha",
    "16, --soiling=5, --soiling"
  })
  void whatCannotBeStudiedIsRefused(int days, String option, String named) throws IOException {
    assertThat(study(SITE, days, option).refusal()).contains(named);
    assertThat(directory.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alpha_mwh: 30   | alpha_mwh: 30, water_budget_m3: 1                  | one of the two
          max_sections: 1 | max_sections: 5                                    | max_sections
          0.381           | 38.1                                               | efficiency
          type: trough    | type: flat-plate, tilt_deg: 30, azimuth_deg: 180   | needs a trough
          cleaning: {sections: 4, max_sections: 1, alpha_mwh: 30} | tank: {volume_m3: 9, demand_mw: [1, 2]} | 24 hours
          cleaning: {sections: 4, max_sections: 1, alpha_mwh: 30} | tank: {volume_m3: 9, demand_mw: 1, hot_c: 40} | hot_c
          cleaning: {sections: 4, max_sections: 1, alpha_mwh: 30} | tank: {volume_m3: 9, demand_mw: 1} | no `cleaning`
          """)
  void aWrongSiteFileNamesItsKey(String right, String wrong, String named) throws IOException {
    assertThat(study(SITE.replace(right, wrong), 1, "--json").refusal()).contains(named);
  }

  /** Half-hourly sun from 15 March, with every third day dull and the fourth missing. */
  private Cli study(String site, int days, String option) throws IOException {
    StringBuilder csv = new StringBuilder("time,dni_wm2\n");
    for (int row = 0; row < 48 * days; row++) {
      Instant time = Instant.parse("2023-03-15T00:00:00Z").plus(30L * row, ChronoUnit.MINUTES);
      Skies skies = Skies.at(Fields.ANDASOL_LOCATION, Fields.ANDASOL, time.toEpochMilli());
      double dniWm2 = skies.withSunshine(row / 48 % 3 == 2 ? 0.4 : 1).get(Signal.DNI_WM2);
      csv.append(row / 48 == 3 ? "" : time + "," + Math.round(dniWm2) + "\n");
    }
    return Cli.run(
        "cleaning",
        "study",
        Files.writeString(directory.resolve("site.yaml"), site),
        Files.writeString(directory.resolve("sun.csv"), csv),
        "--out",
        directory.resolve("out"),
        option);
  }
}
