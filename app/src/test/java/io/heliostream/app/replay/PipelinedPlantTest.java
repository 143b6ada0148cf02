package io.heliostream.app.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.Feedback;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.step.ControlState;
import io.heliostream.step.OfflinePlant;
import io.heliostream.testing.TwinDays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelinedPlantTest {
  private static final String SITE =
      """
      plants:
        - id: field
          location: {latitude: 55.54, longitude: 12.11, zone: Europe/Copenhagen}
          field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 186}
          control: {setpoint_c: 85, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40}
          cleaning: {sections: 3, max_sections: 1, alpha_mwh: 0.01}
          predictor: {refit: false}
      """;

  @Test
  void itSaysWhatOneThreadSaysInTheSameOrderAndEndsInTheSameState(@TempDir Path directory)
      throws IOException {
    Plant plant =
        SiteFile.read(Files.writeString(directory.resolve("site.yaml"), SITE)).plant(null);
    List<Frame> frames =
        TwinDays.frames(plant, Instant.parse("2023-06-01T00:00:00Z"), Duration.ofMinutes(1), 2200)
            // Planning feeds this back to the predictor.
            .map(frame -> frame.with(Signal.CLEANLINESS, 0.9))
            .toList();

    List<Object> expected = new ArrayList<>();
    OfflinePlant sequential = new OfflinePlant(plant.settings(), Foresight.NONE, expected::add);
    for (Frame frame : frames) {
      expected.add(frame.timeMs());
      sequential.read(frame);
    }

    List<Object> said = new ArrayList<>();
    ControlState last;
    try (PipelinedPlant pipelined =
        new PipelinedPlant(plant.settings(), Foresight.NONE, said::add)) {
      for (Frame frame : frames) {
        pipelined.inOrder(() -> said.add(frame.timeMs()));
        pipelined.read(Reading.of(frame));
      }
      last = pipelined.finish();
    }

    assertThat(expected)
        .hasAtLeastOneElementOfType(Feedback.class)
        .hasAtLeastOneElementOfType(CleaningOrder.class);
    assertThat(json(said)).isEqualTo(json(expected));
    assertThat(StoredJson.write(last)).isEqualTo(StoredJson.write(sequential.control()));
  }

  private static List<String> json(List<Object> values) {
    return values.stream().map(value -> StoredJson.mapper().valueToTree(value).toString()).toList();
  }
}
