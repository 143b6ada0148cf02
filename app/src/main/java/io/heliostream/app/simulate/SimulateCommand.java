package io.heliostream.app.simulate;

import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.report.Table;
import io.heliostream.service.StopSignal;
import io.heliostream.site.Plant;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    sortOptions = false,
    description =
        "Run the twin: as a study that compares the controllers, as a fault campaign, or as an MQTT device.")
public final class SimulateCommand implements Callable<Integer> {
  /** Each has a thread and a connection. */
  private static final int MOST_DEVICES = 200;

  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2200;
  private static final Duration POLL = Duration.ofMillis(100);

  private record Devices(List<SimulatedPlant.Run> plants) {}

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "Weather files. Without them the weather is generated.")
  private List<Path> files = List.of();

  @Option(names = "--from", paramLabel = "DATE", description = "The first day.")
  private @Nullable LocalDate from;

  @ArgGroup(exclusive = false, heading = "As a study:%n")
  private @Nullable StudyOptions study;

  @ArgGroup(exclusive = false, heading = "As a device:%n")
  private @Nullable DeviceOptions device;

  @Mixin private TwinOptions twin;
  @Mixin private ResultOptions result;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (from != null && (from.getYear() < FIRST_YEAR || from.getYear() > LAST_YEAR)) {
      throw new BadInputException(
          "--from is " + from + ". Give a year from " + FIRST_YEAR + " to " + LAST_YEAR + ".");
    }
    if (study != null && device == null) {
      Plant plant = site.plant();
      ControlStudy prepared = study.prepare(plant, twin.spec(), files);
      if (study.asksForFaults()) {
        study.runFaults(plant, twin.spec(), scenario(plant), from, result);
      } else {
        study.run(prepared, plant, scenario(plant), from, result);
      }
    } else if (device != null && study == null) {
      runDevices(device);
    } else {
      throw new BadInputException(
          "Give either --out DIR, to compare the controllers, or --device, to publish simulated readings on the site's broker.");
    }
    return 0;
  }

  private Scenario scenario(Plant plant) {
    return files.isEmpty()
        ? Scenario.generated(plant, twin.spec().seed())
        : Scenario.recorded(plant, files, result);
  }

  /** Files belong to one plant. Otherwise every plant with control is simulated. */
  private List<Plant> devicePlants() {
    List<Plant> asked = files.isEmpty() ? site.plants() : List.of(site.plant());
    List<Plant> controlled =
        asked.stream().filter(plant -> plant.settings().control() != null).toList();
    if (controlled.size() > MOST_DEVICES) {
      throw new BadInputException(
          "The site has "
              + controlled.size()
              + " plants, and one process simulates at most "
              + MOST_DEVICES
              + ". Choose one with --plant.");
    }
    if (!controlled.isEmpty() && controlled.size() < asked.size()) {
      result.warn("plants with no `control` in the site file are not simulated.");
    }
    return controlled.isEmpty() ? asked : controlled;
  }

  private void runDevices(DeviceOptions options) throws InterruptedException {
    List<SimulatedPlant> plants =
        devicePlants().stream()
            .map(plant -> new SimulatedPlant(plant, scenario(plant), twin.spec(), from, options))
            .toList();
    MqttSettings mqtt = site.site().mqtt();
    result.warn(
        "the readings on "
            + mqtt.url()
            + " are simulated. No real plant may use this broker under the same id.");
    ExecutorService threads = Executors.newFixedThreadPool(plants.size());
    try (StopSignal stop = StopSignal.listen()) {
      long startNs = System.nanoTime();
      CompletableFuture<Void> all =
          CompletableFuture.allOf(
              plants.stream()
                  .map(
                      plant ->
                          CompletableFuture.runAsync(() -> plant.run(mqtt, result::warn), threads))
                  .toArray(CompletableFuture<?>[]::new));
      boolean over = false;
      while (!over) {
        over =
            stop.await(POLL)
                || all.isDone()
                || options.isOver(Duration.ofNanos(System.nanoTime() - startNs));
      }
      threads.shutdownNow();
      if (threads.awaitTermination(20, TimeUnit.SECONDS) && all.isDone()) {
        all.join();
      }
      Devices devices = new Devices(plants.stream().map(SimulatedPlant::result).toList());
      result.print(devices, () -> text(devices));
    } finally {
      threads.shutdownNow();
    }
  }

  private static String text(Devices devices) {
    Table table = new Table("plant", "from", "to", "intervals", "in closed loop");
    devices
        .plants()
        .forEach(
            run ->
                table.row(
                    run.plant(),
                    run.from().toString(),
                    run.to().toString(),
                    Long.toString(run.intervals()),
                    Long.toString(run.intervalsInClosedLoop())));
    return table.text();
  }
}
