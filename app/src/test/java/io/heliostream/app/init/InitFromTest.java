package io.heliostream.app.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.app.Cli;
import io.heliostream.app.init.LoggedPlant.Minute;
import io.heliostream.cli.ResultOptions;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class InitFromTest {
  private static final String[] TAGS = {"AI07", "AI03", "AI11", "AI01", "AI02"};

  @TempDir Path folder;
  private final LoggedPlant logged = new LoggedPlant();

  private Cli init(Object... more) throws IOException {
    Location place = logged.location;
    Stream<Object> args =
        Stream.of(
            "init",
            site(),
            "--from",
            logged.write(folder.resolve("log.csv")),
            "--latitude",
            place.latitudeDeg(),
            "--longitude",
            place.longitudeDeg(),
            "--zone",
            place.zone(),
            "--aperture-m2",
            logged.apertureM2,
            "--json");
    return Cli.run(Stream.concat(args, Stream.of(more)).toArray());
  }

  private Path site() {
    return folder.resolve("site.yaml");
  }

  private Plant plant(Object... more) throws IOException {
    assertThat(init(more).json().path("next").asText()).startsWith("heliostream fit ");
    return SiteFile.read(site()).plant(null);
  }

  /** Inlet, outlet, flow, sun and air, each with the unit that was declared for it. */
  private static List<String> columns(Plant plant) {
    return Stream.of(
            "inlet_c", "outlet_c", "flow_m3h", plant.field().type().sunSignal().key(), "ambient_c")
        .map(plant.files().columns()::get)
        .map(
            column ->
                column.name() + (column.unit() == null ? "" : " in " + column.unit().symbol()))
        .toList();
  }

  @Test
  void bareTagsAreToldApartByTheirBehaviour() throws IOException {
    logged.azimuthDeg = 195;
    logged
        .logs("AI04", Minute::tankC)
        .logs("AI15", Minute::powerKw)
        .logs("AI20", Minute::windMs)
        .logs(TAGS);
    Plant plant = plant();
    assertThat(columns(plant)).containsExactly(TAGS);
    assertThat(plant.files().zone()).isEqualTo(logged.location.zone());
    assertThat(plant.field().tiltDeg()).isCloseTo(38, within(5.0));
    assertThat(plant.field().azimuthDeg()).isCloseTo(195, within(4.0));
    ControlSpec control = plant.settings().control();
    assertThat(control.authority()).isEqualTo(Authority.ADVISORY);
    assertThat(control.setpointC()).isCloseTo(88, within(2.0));
    assertThat(control.minFlowM3h()).isCloseTo(0.2 * logged.maxFlowM3h(), within(0.5));
    assertThat(site()).content().contains("# GUESS: it is the one that warms with the sun");
  }

  @ParameterizedTest
  @CsvSource({
    "Collector inlet,Collector outlet,Flow rate,Irradiance,Outdoor temperature,Tank outlet",
    "Kollektor Rücklauf,Kollektor Vorlauf,Volumenstrom,Einstrahlung,Außentemperatur,Speicher Vorlauf",
    "Solfanger ind,Solfanger ud,Flow,Indstråling,Udetemperatur,Tank frem",
    "Entrada campo,Salida campo,Caudal,Radiación,Temperatura ambiente,Salida tanque",
    "Entrée capteurs,Sortie capteurs,Débit,Ensoleillement,Température extérieure,Sortie ballon"
  })
  void headingsSettleWhatBehaviourCannot(
      String inlet, String outlet, String flow, String sun, String air, String lookalike)
      throws IOException {
    logged.days = 1;
    logged.logs(lookalike, minute -> minute.outletC() - 1).logs(inlet, outlet, flow, sun, air);
    assertThat(columns(plant())).containsExactly(inlet, outlet, flow, sun, air);
  }

  @Test
  void unitsZoneAndStampAreWorkedOut() throws IOException {
    logged.location = new Location(38.2, -104.5, 0, ZoneId.of("America/Denver"));
    logged.clock = ZoneOffset.ofHours(-7);
    logged.meanAirC = 23;
    logged.stepMin = 30;
    logged.stampsEnd = true;
    logged.days = 6;
    logged
        .logs("A", minute -> 32 + 1.8 * minute.inletC())
        .logs("B", minute -> 32 + 1.8 * minute.outletC())
        .logs("C", minute -> 4.403 * minute.flowM3h())
        .logs("D", minute -> minute.sunWm2() / 1000)
        .logs("E", minute -> 32 + 1.8 * minute.airC());
    Plant plant = plant();
    assertThat(columns(plant))
        .containsExactly("A in F", "B in F", "C in gpm", "D in kW/m2", "E in F");
    assertThat(plant.files().zone()).isEqualTo(logged.clock);
    assertThat(plant.files().stamp()).isEqualTo(Stamp.END);
  }

  @Test
  void aTroughGetsItsBeamAndItsAxis() throws IOException {
    logged.location = new Location(37.1, -2.4, 0, ZoneId.of("Europe/Madrid"));
    logged.clock = ZoneOffset.UTC;
    logged.trough = true;
    logged.azimuthDeg = 90;
    logged.inletC = 290;
    logged.setpointC = 390;
    logged.meanAirC = 25;
    logged.logs(TAGS).logs("AI30", Minute::ghiWm2);
    Plant plant = plant("--type", "trough");
    assertThat(columns(plant)).containsExactly(TAGS);
    assertThat(plant.files().zone().normalized()).isEqualTo(ZoneOffset.UTC);
    assertThat(plant.field().azimuthDeg()).isEqualTo(90);
  }

  @Test
  void totalsWinOverLoopsAndLikeSensorsAreListed() throws IOException {
    logged
        .logs("FT-1", minute -> 0.55 * minute.flowM3h())
        .logs("FT-2", minute -> 0.45 * minute.flowM3h());
    logged
        .logs("TT-1", "TT-2", "FT-3", "RT-1", "TT-9")
        .logs("TT-3", minute -> minute.outletC() + 0.2);
    Map<String, Column> columns = plant().files().columns();
    assertThat(columns.get("flow_m3h").name()).isEqualTo("FT-3");
    assertThat(columns.get("outlet_c").sensors())
        .extracting(Column::name)
        .containsExactly("TT-2", "TT-3");
  }

  @Test
  void twoLikelyOutletsAreRefusedUntilOneIsNamed() throws IOException {
    logged
        .logs(TAGS)
        .logs("AI05", minute -> minute.outletC() + 0.05 * (minute.outletC() - minute.inletC()));
    assertThat(init().refusal()).contains("--column outlet_c=AI03", "--column outlet_c=AI05");
    assertThat(site()).doesNotExist();
    assertThat(columns(plant("--column", "outlet_c=AI03"))).containsExactly(TAGS);
  }

  @Test
  void aUnitThatIsNotUnderstoodIsNeverOverruled() throws IOException {
    logged.days = 1;
    logged.logs("In", "Out", "Flow [firkins]", "Sun", "Air");
    assertThat(init().refusal()).contains("firkins", "--unit flow_m3h=");
  }

  @Test
  void datesThatFitEitherOrderAreRefusedWithBothChoices() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("day.csv"),
            "time,a,b,c\n05/06/2023 10:00,1,2,3\n05/06/2023 10:01,2,3,4\n");

    Cli run =
        Cli.run(
            "init",
            site(),
            "--from",
            file,
            "--latitude",
            55,
            "--longitude",
            12,
            "--zone",
            "UTC",
            "--aperture-m2",
            100);

    assertThat(run.refusal())
        .contains("--file date_order=day-first", "--file date_order=month-first");
  }

  @Test
  void atATerminalItAsksForWhatIsMissing() throws IOException {
    logged
        .logs(TAGS)
        .logs("AI05", minute -> minute.outletC() + 0.05 * (minute.outletC() - minute.inletC()));
    Options command = new Options();
    new CommandLine(command)
        .setOut(new PrintWriter(new StringWriter()))
        .parseArgs(
            "--from", logged.write(folder.resolve("log.csv")).toString(), "--latitude", "55.54");
    StringWriter prompts = new StringWriter();
    String answers = "east\n12,11\nEurope/Copenhagen\n2500\n1\nAI03\n";
    SiteFromFiles.write(
        site(),
        command.from,
        new BufferedReader(new StringReader(answers)),
        new PrintWriter(prompts),
        command.result);
    assertThat(prompts.toString())
        .doesNotContain("latitude")
        .contains("longitude", "not a possible answer", "AI05");
    assertThat(columns(SiteFile.read(site()).plant(null))).containsExactly(TAGS);
  }

  @Command
  static final class Options {
    @Mixin final FromOptions from = new FromOptions();
    @Mixin final ResultOptions result = new ResultOptions();
  }

  @Test
  void realDaysWithSingleLoopsGiveTheFieldsOwnColumns() {
    Path data = Needs.data("aquasol");
    Cli.run(
            "init",
            site(),
            "--from",
            data.resolve("aquasol2_20230508_30s.csv"),
            data.resolve("aquasol2_20230628_30s.csv"),
            "--latitude",
            37.09,
            "--longitude",
            -2.36,
            "--zone",
            "Europe/Madrid",
            "--aperture-m2",
            565.6,
            "--json")
        .json();
    assertThat(columns(SiteFile.read(site()).plant(null)))
        .containsExactly("Tsf_in", "Tsf_out", "qsf", "I", "Tamb");
  }
}
