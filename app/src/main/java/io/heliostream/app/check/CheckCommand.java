package io.heliostream.app.check;

import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Table;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Site;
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
    description = "Validate a site file, and with --listen see what the broker carries for it.")
public final class CheckCommand implements Callable<Integer> {
  private record Checked(boolean valid, String mqtt, String kafka, List<Summary> plants) {}

  private record Summary(String id, String field, String flow, boolean cleaning) {}

  @Mixin private SiteOptions options;
  @Mixin private ResultOptions result;

  @Option(
      names = "--listen",
      paramLabel = "DURATION",
      description =
          "Listen for so long, such as 30s, and show for each signal what arrives. Exits with 1 if something is missing or implausible.")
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
      Findings findings = new Listening(site, options.plants()).listen(listen);
      result.print(findings, findings::text);
      return findings.ok() ? 0 : 1;
    }
    Checked checked =
        new Checked(
            true,
            site.mqtt().embedded() ? "embedded" : site.mqtt().url().toString(),
            site.kafka().embedded() ? "embedded" : site.kafka().bootstrap(),
            options.plants().stream().map(plant -> summary(plant.settings())).toList());
    result.print(checked, () -> text(site, checked));
    return 0;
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
