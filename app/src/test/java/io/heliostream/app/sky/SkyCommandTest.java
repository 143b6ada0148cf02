package io.heliostream.app.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkyCommandTest {
  @TempDir Path folder;
  private Path site;
  private Path out;

  @BeforeEach
  void writeSite() throws IOException {
    out = folder.resolve("out.csv");
    site =
        write(
            "site.yaml",
            """
            plants:
              - id: station
                location: {latitude: 37.2, longitude: -3.1, elevation_m: 1100, zone: Europe/Madrid}
            """);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli generate(Path file, Object... more) {
    Stream<Object> usual =
        Stream.of(
            "sky",
            "generate",
            site,
            "--from",
            "2024-06-01",
            "--to",
            "2024-06-09",
            "--json",
            "--out",
            file);
    return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private Path hourly() throws IOException {
    return write(
        "hourly.csv",
        """
        time,dni_wm2
        2024-06-01T10:30:00Z,850
        2024-06-01T11:30:00Z,400
        2024-06-01T12:30:00Z,0
        2024-06-01T13:30:00Z,250
        """);
  }

  @Test
  void filterWritesARowForEachRowAndDropsRatherThanClips() throws IOException {
    Path file =
        write(
            "in.csv",
            """
            time,dni_wm2,ghi_wm2,dhi_wm2
            2024-06-01T01:00:00Z,-3,-2,-2
            2024-06-01T01:01:00Z,400,-2,-2
            2024-06-01T12:00:00Z,900,970,100
            2024-06-01T12:01:00Z,35994,970,100
            2024-06-01T12:02:00Z,-999,970,100
            2024-06-01T12:03:00Z,,,
            2024-06-01T12:04:00Z,901,971,5
            """);
    Path page = folder.resolve("page.html");
    JsonNode json =
        Cli.run("sky", "filter", site, file, "--out", out, "--report", page, "--json").json();
    assertThat(Files.readString(out))
        .isEqualTo(
            """
            time,dni_wm2,verdict,reason
            2024-06-01T01:00:00Z,0,good,
            2024-06-01T01:01:00Z,,bad,night
            2024-06-01T12:00:00Z,900,good,
            2024-06-01T12:01:00Z,,bad,impossible
            2024-06-01T12:02:00Z,,missing,
            2024-06-01T12:03:00Z,,missing,
            2024-06-01T12:04:00Z,901,suspect,dhi-too-low
            """);
    assertThat(json.get("bad").asInt()).isEqualTo(2);
    assertThat(json.get("reasons").findValuesAsText("reason"))
        .containsExactlyInAnyOrder("night", "impossible", "too-low");
    assertThat(page).content().contains("The worst days");
  }

  @Test
  void filterGivesARepeatedTimeItsOwnRowAndSaysWhenItSorted() throws IOException {
    Path file =
        write(
            "in.csv",
            """
            time,dni_wm2
            2024-06-01T12:02:00Z,902
            2024-06-01T12:01:00Z,901
            2024-06-01T12:01:00Z,5000
            2024-06-01T12:01:00Z,
            2024-06-01T12:00:00Z,900
            2024-06-01T12:00:00Z,900
            """);
    JsonNode json = Cli.run("sky", "filter", site, file, "--out", out, "--json").json();
    assertThat(out)
        .hasContent(
            """
            time,dni_wm2,verdict,reason
            2024-06-01T12:00:00Z,900,good,
            2024-06-01T12:00:00Z,900,good,
            2024-06-01T12:01:00Z,901,good,
            2024-06-01T12:01:00Z,,bad,impossible
            2024-06-01T12:01:00Z,,missing,
            2024-06-01T12:02:00Z,902,good,
            """);
    assertThat(json.get("rows").asInt()).isEqualTo(6);
    assertThat(json.get("warnings").toString()).contains("not in time order");
  }

  @Test
  void filterJoinsFilesThatHoldDifferentSensors() throws IOException {
    Path beam = write("a.csv", "time,dni_wm2\n2024-06-01T12:00:00Z,900\n");
    Path global = write("b.csv", "time,ghi_wm2\n2024-06-01T12:00:00Z,970\n");
    JsonNode json = Cli.run("sky", "filter", site, beam, global, "--out", out, "--json").json();
    assertThat(json.get("rows").asInt()).isEqualTo(1);
  }

  @Test
  void filterJudgesAPlaneSensorAndRefusesAFileWithNone() throws IOException {
    Path plane = write("plane.csv", "time,irradiance_wm2\n2024-06-01T12:00:00Z,950\n");
    Cli.run("sky", "filter", site, plane, "--out", out, "--json").json();
    assertThat(out).content().startsWith("time,irradiance_wm2,verdict,reason\n");
    Path none = write("none.csv", "time,ambient_c\n2024-06-01T12:00:00Z,20\n");
    assertThat(Cli.run("sky", "filter", site, none, "--out", out).refusal()).contains("dni_wm2");
  }

  @Test
  void generateIsRepeatableAndItsEndIsExclusive() throws IOException {
    Path again = folder.resolve("again.csv");
    Path other = folder.resolve("other.csv");
    generate(out, "--seed", 5).json();
    generate(again, "--seed", 5).json();
    generate(other, "--seed", 6).json();
    List<String> lines = Files.readAllLines(out);
    assertThat(lines)
        .hasSize(1 + 8 * 1440)
        .startsWith("time,dni_wm2,dhi_wm2,ghi_wm2")
        .endsWith("2024-06-08T23:59:00Z,0,0,0");
    assertThat(Files.mismatch(out, again)).isEqualTo(-1);
    assertThat(Files.mismatch(out, other)).isPositive();
  }

  @Test
  void aFittedModelCanBeRunAndADamagedOneIsRefused() throws IOException {
    double kwhm2 = generate(out).json().get("dni_kwhm2").asDouble();
    Path model = folder.resolve("model.json");
    Path page = folder.resolve("page.html");
    JsonNode fit =
        Cli.run("sky", "fit", site, out, "--out", model, "--report", page, "--json").json();
    assertThat(fit.get("days").asInt()).isEqualTo(8);
    assertThat(fit.at("/measured/dni_kwhm2").asDouble()).isCloseTo(kwhm2, withinPercentage(0.1));
    assertThat(page).content().contains("Dropouts by duration", "Dropouts by depth");
    assertThat(generate(out, "--model", model, "--report", page).json().get("dropouts").asInt())
        .isPositive();

    String text = Files.readString(model);
    Path newer = write("newer.json", text.replace("\"format_version\":1", "\"format_version\":2"));
    assertThat(generate(out, "--model", newer).refusal())
        .contains("newer.json", "newer Heliostream");
    for (String damaged :
        List.of(
            text.substring(0, text.length() / 2),
            text.replace("\"beam\":0", "\"beam\":-0"),
            text.replace("\"beam\":", "\"beam\":1e300,\"x\":"),
            text.replace("\"hours\":[", "\"hours\":[null,"),
            text.replace("\"steps\":[[", "\"steps\":[[[1],"),
            text.replace("\"steps\":[[", "\"steps\":[null,["))) {
      assertThat(generate(out, "--model", write("damaged.json", damaged)).refusal())
          .contains("damaged.json", "sky fit");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{}", "{\"format_version\":1}", "time,dni"})
  void anythingElseIsNotAModel(String text) throws IOException {
    assertThat(generate(out, "--model", write("m.json", text)).refusal())
        .contains("not a cloud model");
    assertThat(out).doesNotExist();
  }

  @Test
  void hourlyRowsAreForGenerateAndNotForFit() throws IOException {
    JsonNode json = Cli.run("sky", "generate", site, hourly(), "--out", out, "--json").json();
    assertThat(json.get("minutes").asInt()).isEqualTo(240);
    assertThat(json.get("dni_kwhm2").asDouble()).isEqualTo(1.5);
    assertThat(Cli.run("sky", "fit", site, hourly(), "--out", out).refusal())
        .contains("every 60 minutes", "sky generate");
    assertThat(Cli.run("sky", "generate", site, hourly(), "--published", "--out", out).refusal())
        .contains("cloud_cover");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-06-02, 2024-06-02, not after",
    "1950-01-01, 2150-01-01, 100 years",
    "0001-01-01, 0001-01-02, 1900",
    "2024-06-31, 2024-07-02, not a date"
  })
  void aBadSpanIsRefused(String from, String to, String words) {
    assertThat(Cli.run("sky", "generate", site, "--from", from, "--to", to, "--out", out).refusal())
        .contains(words);
  }

  @Test
  void noInputIsOverwritten() throws IOException {
    Path file = hourly();
    String before = Files.readString(file);
    assertThat(Cli.run("sky", "filter", site, file, "--out", file).refusal())
        .contains("also an input");
    assertThat(Cli.run("sky", "filter", site, file, "--out", out, "--report", file).refusal())
        .contains("would overwrite");
    assertThat(generate(site).refusal()).contains("also an input");
    assertThat(generate(out, "--report", out).refusal()).contains("another --report");
    assertThat(file).hasContent(before);
  }
}
