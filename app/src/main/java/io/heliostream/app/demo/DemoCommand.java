package io.heliostream.app.demo;

import io.heliostream.cli.ResultOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.metrics.Fleet;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.payload.PlantTopics;
import io.heliostream.service.Service;
import io.heliostream.service.StopSignal;
import io.heliostream.site.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code demo} command. */
@Command(
    name = "demo",
    description = "Control two simulated plants, on embedded brokers, faster than real time.")
public final class DemoCommand implements Callable<Integer> {
  private static final Duration REFRESH = Duration.ofMillis(250);
  private static final int MAX_PORT = 65_535;

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "Stop this long after the plants start, as in 60s. Otherwise Ctrl-C stops it.")
  private @Nullable Duration duration;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port. By default 8080, or any if that is taken.")
  private @Nullable Integer port;

  @Mixin private ResultOptions result;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port != null && (port < 0 || port > MAX_PORT)) {
      throw new BadInputException(
          "--port is " + port + ". Give a port from 0 to " + MAX_PORT + ".");
    }
    DemoScreen screen = new DemoScreen();
    screen.say("Starting Kafka and an MQTT broker in this process...");
    try (StopSignal stop = StopSignal.listen()) {
      OutputCounter tally = new OutputCounter(screen::say);
      try (DemoSite demo = new DemoSite(port)) {
        DemoSimulation simulation = new DemoSimulation(demo.site(), screen::say);
        try (Service service = Service.start(demo.site(), stop, simulation)) {
          if (service.awaitReady(stop)) {
            screen.say("Ready: " + service.addresses());
            screen.say(
                "Log in as "
                    + DemoSite.LOGIN
                    + " with the password "
                    + demo.password()
                    + ", or open "
                    + service.consoleUrl()
                    + "#name="
                    + DemoSite.LOGIN
                    + "&password="
                    + demo.password());
            screen.say(
                "Both plants are simulated. Break a sensor or the pump from the page, and watch the protection respond.");
            play(plants(demo.site(), service, simulation), service.mqtt(), tally, screen, stop);
          }
          screen.say("Stopping...");
        }
      }
      OutputCounter.Counts counts = tally.counts();
      result.print(counts, counts::text);
    }
    return 0;
  }

  private static List<DemoPlant> plants(Site site, Service service, DemoSimulation simulation) {
    Fleet fleet = new Fleet(List.of(), service.pipeline(), System::currentTimeMillis);
    return site.plants().stream()
        .map(
            plant ->
                new DemoPlant(
                    service.mqtt(),
                    plant,
                    simulation.of(plant.id()),
                    new SimulatedCleaningCrew(() -> fleet.plans(plant.id()))))
        .toList();
  }

  private void play(
      List<DemoPlant> plants,
      MqttSettings mqtt,
      OutputCounter tally,
      DemoScreen screen,
      StopSignal stop)
      throws IOException, InterruptedException {
    try (MqttLink listener = MqttLink.open(mqtt, "demo", tally::onOutput)) {
      listener.subscribe(List.of(PlantTopics.of("+", "#")));
      plants.forEach(DemoPlant::start);
      long startNs = System.nanoTime();
      try {
        while (!stop.await(REFRESH)
            && (duration == null || System.nanoTime() - startNs < duration.toNanos())) {
          listener.check();
          screen.show(tally.status());
        }
      } finally {
        for (DemoPlant plant : plants) {
          plant.stop();
        }
      }
    }
  }
}
