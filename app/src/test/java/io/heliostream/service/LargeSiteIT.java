package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.broker.Ports;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeSiteIT {
  @Test
  void itSaysThatItIsLoadingAndThenHoldsEveryPlantAndNoSimulatedReading(@TempDir Path directory)
      throws Exception {
    String yaml =
        "mqtt: {port: %s}\nkafka: {port: %s}\nplants:\n".formatted(Ports.free(), Ports.free())
            + IntStream.range(0, LargeSiteStart.FEWEST_PLANTS)
                .mapToObj(plant -> Sites.flatPlate("p" + plant, "interval_s: 10"))
                .collect(Collectors.joining());
    try (Instance instance = new Instance(directory, yaml).start()) {
      instance.process().awaitErr("Warmed up");
      assertThat(instance.page("/health/ready")).contains("loading the plants");

      instance.awaitReady();
      Sites.patiently()
          .untilAsserted(
              () -> assertThat(instance.page("/metrics")).contains("heliostream_plants_held 200"));
      assertThat(instance.page("/metrics"))
          .contains("heliostream_readings_total")
          .doesNotContainPattern("(?m)^heliostream_readings_total\\S* [1-9]");
    }
  }
}
