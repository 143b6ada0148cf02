package io.heliostream.app.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.site.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, on a made-up year from a user's simulator. */
class YieldCommandTest {
  private static final String SITE =
      """
      plants:
        - id: equator
          location: {latitude: 0, longitude: 0, elevation_m: 0, zone: UTC}
      """;

  @TempDir static Path directory;
  private static Path site;
  private static Path data;
  private static Path model;
  private static JsonNode built;
  private static double totalMwh;

  /**
   * From 10:00 to 14:00 the sun gives 0, 300 or 600 W/m2 all day, and the plant a hundredth of it.
   */
  @BeforeAll
  static void build() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("time,dni_wm2,energy_mwh\n");
    for (int day = 0; day < 365; day++) {
      int level = random.nextInt(3);
      for (int hour = 0; hour < 24; hour++) {
        int mwh = hour >= 10 && hour < 14 ? 3 * level : 0;
        totalMwh += mwh;
        csv.append(Instant.parse("2023-01-01T00:30:00Z").plusSeconds(3600L * (24 * day + hour)));
        csv.append(',').append(100 * mwh).append(',').append(mwh).append('\n');
      }
    }
    site = Files.writeString(directory.resolve("site.yaml"), SITE);
    data = Files.writeString(directory.resolve("year.csv"), csv);
    model = directory.resolve("model.json");
    built =
        Cli.run(
                "yield",
                "build",
                site,
                data,
                "--out",
                model,
                "--json",
                "--report",
                directory.resolve("build.html"))
            .json();
  }

  @Test
  void aColumnOfEnergiesIsModelledAsItStands() {
    assertThat(built.get("mean").asDouble()).isCloseTo(totalMwh, within(1e-6));
    assertThat(built.get("unit").asText()).isEqualTo("MWh");
    assertThat(directory.resolve("build.html"))
        .content()
        .contains("cannot be estimated from a typical year");
  }

  @Test
  void aWindowIsQueriedForItsOddsOfFallingShort() {
    Path report = directory.resolve("query.html");
    JsonNode answer =
        Cli.run(
                "yield",
                "query",
                model,
                "--from=12-31",
                "--to=01-01",
                "--hours=11-12",
                "--below=1",
                "--hour-below=1",
                "--json",
                "--report",
                report)
            .json();
    double exact = answer.at("/hour_below/probability").asDouble();
    assertThat(exact).isBetween(0.1, 0.6);
    assertThat(answer.at("/below/probability").asDouble()).isCloseTo(exact, within(0.01));
    assertThat(report).content().contains("12-31 00:00 to 01-01 00:00, hours 11-12");
  }

  @ParameterizedTest
  @CsvSource({"prism, 20, 9, 1e-6", "storm, 2, 9, 1e-6", "prism, 20, 2, 0.1"})
  void anExportReadBackGivesTheSameExpectation(
      String format, int classes, int decimals, double percent) throws IOException {
    Path base = directory.resolve(format + decimals);
    JsonNode exported =
        Cli.run(
                "yield",
                "export",
                model,
                "--format",
                format,
                "--classes",
                classes,
                "--precision",
                decimals,
                "--out",
                base,
                "--json",
                "--report",
                base + ".html")
            .json();
    assertThat(SparseSolver.expectedReward(base, format.equals("prism")))
        .isCloseTo(totalMwh, withinPercentage(percent))
        .isCloseTo(exported.get("mean").asDouble(), within(1e-6));
  }

  @Test
  void aTowerYieldsItsShareOfTheBeam() throws IOException {
    Path table =
        Files.writeString(
            directory.resolve("tower.csv"),
            "Azimuth_deg;zenith_deg;efficiency\n90;60;0,5\n180;30;0,5\n270;60;0,5\n");
    JsonNode tower =
        build(
                "--tower",
                table,
                "--aperture-m2=10000",
                "--cleanliness=0.9",
                "--no-filter",
                "--no-persistence",
                "--json")
            .json();
    assertThat(tower.get("mean").asDouble()).isCloseTo(totalMwh * 0.45, within(1e-6));
    assertThat(tower.get("warnings").toString()).contains("no persistence");

    Files.writeString(table, "azimuth_deg,elevation_deg,efficiency\n90,30,0.5\n180,60,55\n");
    assertThat(build("--tower", table, "--aperture-m2=1").refusal())
        .contains("tower.csv, line 3: efficiency");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--quantity=field | Give --quantity dni",
        "--classes=1 | 2 to 1000",
        "--weights=0.6,0.3,0.3 | add up to 1",
        "--annual-sd-pct=0.05 | such as 5",
        "--aperture-m2=5 | A tower needs --tower",
        "--cleanliness=97 | such as 0.97"
      })
  void aWrongFlagIsRefusedWithItsCure(String flag, String advice) {
    assertThat(build(flag).refusal()).contains(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "--from=02-30, such as 06-21",
    "--hours=9-9, such as 10-16",
    "--below=NaN, Give a number"
  })
  void aWrongQuestionIsRefusedWithItsCure(String flag, String advice) {
    assertThat(Cli.run("yield", "query", model, flag).refusal()).contains(advice);
  }

  @Test
  void inputsAreNeverOverwritten() {
    assertThat(Cli.run("yield", "build", site, data, "--out", data).refusal())
        .contains("also an input");
    assertThat(Cli.run("yield", "build", site, data, "--out", site).refusal())
        .contains("also an input");
    assertThat(Cli.run("yield", "query", model, "--report", model).refusal())
        .contains("would overwrite");
  }

  @Test
  void aNewerOrDamagedModelIsRefused() throws IOException {
    String json = Files.readString(model);
    assertThat(query(json.replace("\"format_version\":1", "\"format_version\":2")))
        .contains("Upgrade");
    assertThat(query(json.substring(0, json.length() / 2))).contains("damaged");
    assertThat(query(json.replace("6.0,6.0", "6.0,9.0"))).contains("checksum");
    assertThat(query(json.replace("\"history\"", "\"story\""))).contains("damaged");
    assertThat(query("")).contains("not a yield model");
  }

  @Test
  void aSiteFileGivesItsPlantTheClimatology() throws IOException {
    String named = SITE + "    yield_model: model.json\n";
    var settings =
        SiteFile.read(Files.writeString(directory.resolve("live.yaml"), named))
            .plant(null)
            .settings();
    assertThat(settings.yieldModel().climatology().expected(LocalDate.of(2024, 2, 29)))
        .isBetween(8.0, 16.0);

    Path elsewhere =
        Files.writeString(
            directory.resolve("far.yaml"), named.replace("latitude: 0", "latitude: 9"));
    assertThat(Cli.run("yield", "build", elsewhere, data, "--out", "unused").refusal())
        .contains("far.yaml:4", "another place");
  }

  private static Cli build(Object... flags) {
    Stream<Object> usual =
        Stream.of("yield", "build", site, data, "--out", directory.resolve("other.json"));
    return Cli.run(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private static String query(String content) throws IOException {
    return Cli.run("yield", "query", Files.writeString(directory.resolve("odd.json"), content))
        .refusal();
  }
}
