package io.heliostream.app.check;

import io.heliostream.gateway.Gateways;
import io.heliostream.input.BadInputException;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.payload.Decoder;
import io.heliostream.payload.PlantMessages;
import io.heliostream.report.Progress;
import io.heliostream.site.Plant;
import io.heliostream.site.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/**
 * Listens to the broker with the service's own decoders, in a session of its own. It publishes
 * nothing but Sparkplug requests for a rebirth, so it is safe beside a running service.
 */
final class BrokerListener {
  private static final long POLL_MS = 100;

  private final Site site;
  private final List<Plant> plants;
  private final Queue<Message> answers = new ConcurrentLinkedQueue<>();
  private final ReceivedMessages received;
  private final List<Decoder> decoders = new ArrayList<>();

  BrokerListener(Site site, List<Plant> plants) {
    this.site = site;
    this.plants = plants;
    this.received =
        new ReceivedMessages(
            plants.stream().collect(Collectors.toMap(Plant::id, Plant::settings)), answers::add);
    decoders.add(new PlantMessages(site.settingsById().values()));
    decoders.addAll(
        new Gateways(
                plants.stream().map(Plant::settings).toList(),
                plants.stream().collect(Collectors.toMap(Plant::id, Plant::tags)))
            .decoders(received));
  }

  ListenReport listen(Duration duration) throws InterruptedException {
    try (MqttLink link = MqttLink.open(site.mqtt(), "check", this::receive);
        Progress progress = Progress.start("Listening", duration.toSeconds())) {
      link.subscribe(
          decoders.stream().flatMap(decoder -> decoder.filters().stream()).distinct().toList());
      subscribed();
      long startNs = System.nanoTime();
      for (Duration gone = Duration.ZERO;
          gone.compareTo(duration) < 0;
          gone = Duration.ofNanos(System.nanoTime() - startNs)) {
        for (Message answer = answers.poll(); answer != null; answer = answers.poll()) {
          link.awaitRoom();
          link.publish(answer);
        }
        link.check();
        progress.at(gone.toSeconds());
        Thread.sleep(POLL_MS);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot listen: "
              + e.getMessage()
              + ". "
              + (site.mqtt().embedded()
                  ? "The embedded broker is up only while `heliostream run` is; start that, or set mqtt.url."
                  : "Check `mqtt` in " + site.file() + "."),
          e);
    }
    return findings();
  }

  private synchronized void receive(Message message) {
    long nowMs = System.currentTimeMillis();
    received.receiving(message.topic(), nowMs);
    decoders.forEach(decoder -> decoder.decode(message, nowMs, received));
  }

  private synchronized void subscribed() {
    decoders.forEach(decoder -> decoder.onSubscribed(System.currentTimeMillis(), received));
  }

  private synchronized ListenReport findings() {
    return ListenReport.of(plants, received, System.currentTimeMillis());
  }
}
