package io.heliostream.app.check;

import io.heliostream.endpoint.EndpointException;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.notify.Notification;
import io.heliostream.notify.Webhook;
import io.heliostream.report.Table;
import io.heliostream.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a test message to each receiver.
 *
 * @param ok whether all accepted it
 */
record WebhookTrial(boolean ok, List<Receiver> receivers) {
  record Receiver(String name, String format, boolean delivered, @Nullable String problem) {}

  static WebhookTrial of(Site site, String plant) throws InterruptedException {
    if (site.webhooks().isEmpty()) {
      throw new BadInputException(
          site.file() + " has no `notify`. Add notify: [{webhook: \"https://...\"}].");
    }
    List<Receiver> receivers = new ArrayList<>();
    for (Webhook webhook : site.webhooks()) {
      String problem = null;
      try {
        webhook.post(Notification.test(plant, Instant.now(), webhook.minPriority()));
      } catch (EndpointException e) {
        problem = e.problem();
      }
      receivers.add(
          new Receiver(
              webhook.name(), StoredJson.word(webhook.format()), problem == null, problem));
    }
    return new WebhookTrial(receivers.stream().allMatch(Receiver::delivered), receivers);
  }

  String text() {
    Table table = new Table("receiver", "format", "test message");
    receivers.forEach(
        one ->
            table.row(
                one.name, one.format, one.delivered ? "delivered" : "failed: " + one.problem));
    return table.text();
  }
}
