package io.heliostream.app.init;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.app.Cli;
import io.heliostream.app.init.LoggedPlant.Minute;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.table.Row;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import io.heliostream.unit.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * How often init is right on random plants whose headings say nothing. Run with -Dcampaign=true.
 */
@EnabledIfSystemProperty(named = "campaign", matches = "true")
class InitCampaignTest {
  private static final int FIRST_SEED = 1000;
  private static final int PLANTS = 60;
  private static final List<String> TAGS = List.of("AI07", "AI03", "AI11", "AI01", "AI02");
  private static final Irradiance DARK = new Irradiance(0, 0, 0);

  @TempDir Path folder;
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final DescriptiveStatistics tiltErrors = new DescriptiveStatistics();
  private final DescriptiveStatistics azimuthErrors = new DescriptiveStatistics();

  @Test
  void mostPlantsAreWorkedOut() throws IOException {
    Plant lyngby = SiteFile.read(Needs.exampleSite("lyngby")).plant(null);
    Map<Long, Irradiance> measured = measuredSky(lyngby);
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PLANTS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      LoggedPlant plant = plant(random, seed % 4 == 3);
      if (seed % 4 < 2) {
        plant.location = lyngby.settings().location();
        plant.meanAirC -= 8;
        plant.sky = timeMs -> measured.getOrDefault(timeMs, DARK);
      }
      plant.clock = any(random, plant.location.zone(), ZoneOffset.UTC, ZoneOffset.ofHours(1));
      Unit flow =
          Unit.named(
                  Signal.FLOW_M3H,
                  plant.trough ? "m3/h" : any(random, "m3/h", "l/min", "l/h", "l/s"))
              .orElseThrow();
      if (random.nextBoolean()) {
        plant
            .logs("AI04", Minute::tankC)
            .logs("AI15", Minute::powerKw)
            .logs("AI20", Minute::windMs);
      }
      plant
          .logs(TAGS.toArray(String[]::new))
          .logs(TAGS.get(2), minute -> flow.invert(minute.flowM3h()));
      outcomes.merge(outcome(plant, flow, folder.resolve(seed + ".yaml")), 1, Integer::sum);
    }
    System.out.printf(
        Locale.ROOT,
        "%s; %d planes, median and 90%% error: tilt %.0f, %.0f; azimuth %.0f, %.0f%n",
        outcomes,
        tiltErrors.getN(),
        tiltErrors.getPercentile(50),
        tiltErrors.getPercentile(90),
        azimuthErrors.getPercentile(50),
        azimuthErrors.getPercentile(90));
    assertThat(outcomes.get("right")).isGreaterThan(PLANTS * 8 / 10);
  }

  private static LoggedPlant plant(SplittableRandom random, boolean trough) {
    LoggedPlant plant = new LoggedPlant();
    plant.location = new Location(37.2, -3, 0, ZoneId.of("Europe/Madrid"));
    plant.trough = trough;
    plant.start = LocalDate.of(2016, 3, 15).plusDays(random.nextInt(190));
    plant.meanAirC = 17 + 9 * Math.cos((plant.start.getDayOfYear() - 205) / 58.0);
    plant.days = any(random, 2, 5, 10, 20);
    plant.stepMin = any(random, 1, 1, 1, 5, 15, 60);
    plant.stampsEnd = plant.stepMin > 1;
    plant.apertureM2 = any(random, 80, 600, 2500, 15_000);
    plant.tiltDeg = random.nextInt(20, 55);
    plant.azimuthDeg = trough ? any(random, 0, 90) : random.nextInt(160, 201);
    plant.setpointC = trough ? any(random, 280, 390) : random.nextInt(70, 95);
    plant.inletC = trough ? plant.setpointC - 95 : random.nextInt(30, 50);
    return plant;
  }

  private String outcome(LoggedPlant truth, Unit flow, Path site) throws IOException {
    Location place = truth.location;
    Cli result =
        Cli.run(
            "init",
            site,
            "--from",
            truth.write(folder.resolve("log.csv")),
            "--latitude",
            place.latitudeDeg(),
            "--longitude",
            place.longitudeDeg(),
            "--zone",
            place.zone(),
            "--aperture-m2",
            truth.apertureM2,
            "--type",
            truth.trough ? "trough" : "flat-plate");
    if (result.status() != 0) {
      assertThat(result.refusal()).contains("--");
      return "refused";
    }
    Plant plant = SiteFile.read(site).plant(null);
    Map<String, Column> columns = plant.files().columns();
    if (Files.readString(site).contains("best fits")) {
      tiltErrors.addValue(Math.abs(plant.field().tiltDeg() - truth.tiltDeg));
      azimuthErrors.addValue(Math.abs(plant.field().azimuthDeg() - truth.azimuthDeg));
    }
    List<String> names =
        Stream.of(
                "inlet_c",
                "outlet_c",
                "flow_m3h",
                plant.field().type().sunSignal().key(),
                "ambient_c")
            .map(key -> columns.containsKey(key) ? columns.get(key).name() : "")
            .toList();
    if (!names.equals(TAGS)) {
      return names.subList(0, 4).equals(TAGS.subList(0, 4)) && names.get(4).isEmpty()
          ? "air left open"
          : "wrong column";
    } else if (!flow.equals(
        Objects.requireNonNullElse(columns.get("flow_m3h").unit(), Unit.of(Signal.FLOW_M3H)))) {
      return "wrong unit";
    } else if (truth.trough && plant.field().azimuthDeg() != truth.azimuthDeg) {
      return "wrong axis";
    }
    Instant last = truth.start.plusDays(truth.days - 1).atTime(12, 0).toInstant(ZoneOffset.UTC);
    double halves =
        (plant.files().stamp() == Stamp.END ? 1 : plant.files().stamp() == Stamp.START ? -1 : 0)
            - (truth.stampsEnd ? 1 : 0);
    double offMin =
        Math.abs(
            (plant.files().zone().getRules().getOffset(last).getTotalSeconds()
                        - truth.clock.getRules().getOffset(last).getTotalSeconds())
                    / 60.0
                + halves * truth.stepMin / 2);
    return offMin <= 3 ? "right" : offMin <= 15 ? "time off by up to 15 min" : "wrong time";
  }

  private static Map<Long, Irradiance> measuredSky(Plant lyngby) {
    List<Path> files =
        IntStream.rangeClosed(3, 10)
            .mapToObj(
                month ->
                    Needs.data(String.format(Locale.ROOT, "lyngby/dtu_2016_%02d.csv.gz", month)))
            .toList();
    Map<Long, Irradiance> sky = new HashMap<>();
    try (Table table = Table.read(files, lyngby.files())) {
      for (Row row : table) {
        Frame frame = row.frame();
        sky.put(
            row.stampMs(),
            new Irradiance(
                frame.getOr(Signal.DNI_WM2, 0),
                frame.getOr(Signal.GHI_WM2, 0),
                frame.getOr(Signal.DHI_WM2, 0)));
      }
    }
    return sky;
  }

  @SafeVarargs
  private static <T> T any(SplittableRandom random, T... options) {
    return options[random.nextInt(options.length)];
  }
}
