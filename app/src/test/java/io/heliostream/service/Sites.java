package io.heliostream.service;

import static org.awaitility.Awaitility.await;

import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Output;
import io.heliostream.payload.PlantTopics;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.step.OfflinePlant;
import io.heliostream.testing.Child;
import io.heliostream.testing.Listener;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;

/** Plants and readings for the tests of the running service. */
public final class Sites {
  /** Late morning at Solrod. */
  static final long MORNING_MS = Instant.parse("2023-06-01T09:00:00Z").toEpochMilli();

  private Sites() {}

  /** A list item for a flat plate, with more keys for its control and for itself. */
  public static String flatPlate(String id, String control, String... keys) {
    return """
          - id: %s
            location: {latitude: 55.54, longitude: 12.11, zone: Europe/Copenhagen}
            field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 186, fluid: water}
            control: {setpoint_c: 95, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40, %s}
        """
            .formatted(id, control)
        + String.join("\n", keys).indent(4);
  }

  /** A list item for a trough of four sections, whose cleaning is planned at a local time. */
  static String trough(String id, String zone, String at) {
    return """
          - id: %s
            location: {latitude: 37.23, longitude: -3.07, zone: %s}
            field: {type: trough, aperture_m2: 510120, fluid: therminol-vp1}
            power_block: {net_mw: 49.9}
            cleaning: {sections: 4, alpha_mwh: 30, at: "%s"}
        """
        .formatted(id, zone, at);
  }

  /** A field near its setpoint, never twice the same, so that a lost reading shows ever after. */
  public static Frame frame(long timeMs) {
    double phase = timeMs / 17_000.0;
    return Frame.empty(timeMs)
        .with(Signal.INLET_C, 50 + Math.sin(phase / 3))
        .with(Signal.OUTLET_C, 93 + Math.sin(phase) / 2)
        .with(Signal.FLOW_M3H, 26)
        .with(Signal.IRRADIANCE_WM2, 850 + 9 * Math.cos(phase))
        .with(Signal.AMBIENT_C, 18);
  }

  /** The time of one of the morning's readings, which are ten seconds apart. */
  static long morningMs(int reading) {
    return MORNING_MS + 10_000L * reading;
  }

  static List<Message> morning(String plant, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> ReadingPayload.write(plant, frame(morningMs(i))))
        .toList();
  }

  /** What a plant says of the morning's first readings, with no broker and no fault. */
  static List<String> undisturbed(Plant plant, int readings, Class<? extends Output> type) {
    List<Output> outputs = new ArrayList<>();
    OfflinePlant offline = new OfflinePlant(plant.settings(), Foresight.NONE, outputs::add);
    IntStream.range(0, readings).forEach(i -> offline.read(frame(morningMs(i))));
    return outputs.stream().filter(type::isInstance).map(Sites::json).toList();
  }

  static String json(Output output) {
    return new String(StoredJson.write(output), StandardCharsets.UTF_8);
  }

  static String topic(String plant, String leaf) {
    return PlantTopics.of(plant, leaf);
  }

  /** The words by which to find the output that answers a reading. */
  static String stamp(long timeMs) {
    return "\"time\":\"" + Instant.ofEpochMilli(timeMs) + "\"";
  }

  static <T> List<T> heard(Listener listener, String topic, Class<T> type) {
    return listener.on(topic).stream()
        .map(message -> StoredJson.read(message.payload(), type))
        .toList();
  }

  /** Long enough for a machine with many other things to do. */
  public static ConditionFactory patiently() {
    return await().atMost(Child.PATIENCE);
  }
}
