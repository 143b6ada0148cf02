package io.heliostream.app.replay;

import io.heliostream.archive.Archive;
import io.heliostream.broker.EmbeddedKafka;
import io.heliostream.service.DataDirectory;
import io.heliostream.site.Site;
import io.heliostream.streams.KafkaSettings;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;

/**
 * The site's Kafka for one command. An embedded broker is started if the service is not running.
 */
public final class SiteKafka {
  private SiteKafka() {}

  public static <T> T with(Site site, String plant, Function<Archive, T> work) throws IOException {
    if (!site.kafka().embedded()) {
      return on(site.kafka(), plant, work);
    }
    Optional<DataDirectory> idle = DataDirectory.tryHold(site.dataDir());
    if (idle.isEmpty()) {
      return on(
          site.kafka().withBootstrap(DataDirectory.kafkaAddress(site.dataDir())), plant, work);
    }
    try (DataDirectory data = idle.get();
        EmbeddedKafka broker = data.startKafka(site.kafka())) {
      return on(site.kafka().withBootstrap(broker.bootstrap()), plant, work);
    }
  }

  private static <T> T on(KafkaSettings kafka, String plant, Function<Archive, T> work)
      throws IOException {
    try (Archive archive = new Archive(kafka, plant)) {
      return work.apply(archive);
    } catch (KafkaException e) {
      throw new IOException("Kafka at " + kafka.bootstrap() + " failed: " + e.getMessage(), e);
    }
  }
}
