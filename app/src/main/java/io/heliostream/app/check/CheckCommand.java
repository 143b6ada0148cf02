package io.heliostream.app.check;

import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.control.ControlSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.gateway.Tag;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Table;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.Site;
import io.heliostream.table.FileSettings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code check} command. */
@Command(
    name = "check",
    description =
        "Validate a site file, and with --listen check the messages that arrive on the broker.")
public final class CheckCommand implements Callable<Integer> {
  private record Checked(boolean valid, String mqtt, String kafka, List<Summary> plants) {}

  private record Summary(String id, String field, String flow, boolean cleaning) {}

  @Mixin private SiteOptions options;
  @Mixin private ResultOptions result;

  @Option(
      names = "--listen",
      paramLabel = "DURATION",
      description =
          "Listen for this duration, such as 30s, and show for each signal what arrives. Exits with 1 if something is missing or implausible.")
  private @Nullable Duration listen;

  @Option(
      names = "--notify",
      description = "Send a test message to each webhook. Exits with 1 if one does not accept it.")
  private boolean testWebhooks;

  @Override
  public Integer call() throws InterruptedException {
    Site site = options.site();
    if (testWebhooks) {
      if (listen != null) {
        throw new BadInputException("Give --notify or --listen, one at a time.");
      }
      WebhookTrial trial = WebhookTrial.of(site, options.plants().get(0).id());
      result.print(trial, trial::text);
      return trial.ok() ? 0 : 1;
    }
    if (listen != null) {
      ListenReport findings = new BrokerListener(site, options.plants()).listen(listen);
      result.print(findings, findings::text);
      return findings.ok() ? 0 : 1;
    }
    options.plants().stream()
        .filter(CheckCommand::trustsOneOutletSensor)
        .forEach(
            plant ->
                result.warn(
                    plant.id()
                        + " can run in closed loop, and the site file names no second outlet sensor and no rows_c. Unless its readings carry one, a slow drift of the outlet sensor cannot be seen and can overheat the field. Try `simulate --faults`."));
    Checked checked =
        new Checked(
            true,
            site.mqtt().embedded() ? "embedded" : site.mqtt().url().toString(),
            site.kafka().embedded() ? "embedded" : site.kafka().bootstrap(),
            options.plants().stream().map(plant -> summary(plant.settings())).toList());
    result.print(checked, () -> text(site, checked));
    return 0;
  }

  private static boolean trustsOneOutletSensor(Plant plant) {
    ControlSpec control = plant.settings().control();
    List<Tag> tags = plant.tags().tags();
    FileSettings.Column outlet = plant.files().columns().get(Signal.OUTLET_C.key());
    boolean secondOpinion =
        tags.stream().anyMatch(tag -> tag.signal() == Signal.ROWS_C)
            || tags.stream().filter(tag -> tag.signal() == Signal.OUTLET_C).count() > 1
            || plant.settings().signals().containsKey(Signal.ROWS_C)
            || plant.files().columns().containsKey(Signal.ROWS_C.key())
            || (outlet != null && outlet.sensors().size() > 1);
    return control != null && control.operator().closedLoopAllowed() && !secondOpinion;
  }

  private static Summary summary(PlantSettings plant) {
    return new Summary(
        plant.id(),
        plant.field() == null ? "none" : StoredJson.word(plant.field().type()),
        plant.control() == null ? "none" : StoredJson.word(plant.control().authority()),
        plant.cleaning() != null);
  }

  private static String text(Site site, Checked checked) {
    Table table = new Table("plant", "field", "flow control", "cleaning");
    checked.plants.forEach(
        plant -> table.row(plant.id, plant.field, plant.flow, plant.cleaning ? "nightly" : "none"));
    return site.file()
        + " is valid. MQTT: "
        + checked.mqtt
        + ". Kafka: "
        + checked.kafka
        + ".\n"
        + table.text()
        + (site.weather() == null ? "" : "\n" + site.weather().notice());
  }
}
