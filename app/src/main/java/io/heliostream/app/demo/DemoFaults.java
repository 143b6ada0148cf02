package io.heliostream.app.demo;

import io.heliostream.format.StoredJson;
import io.heliostream.output.Notice;
import io.heliostream.twin.Fault;
import io.heliostream.twin.Twin;
import io.heliostream.web.Simulation;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The faults that are on in one simulated plant, and who turned them on. */
final class DemoFaults {
  private static final int MOST_LINES = 100;

  /**
   * A fault that the page offers.
   *
   * @param expect what the visitor will see Heliostream do
   */
  private record Offer(Fault fault, String label, String expect) {
    String key() {
      return StoredJson.word(fault);
    }
  }

  private static final List<Offer> OFFERS =
      List.of(
          new Offer(
              Fault.STUCK_SENSOR,
              "Stuck sensor",
              "The outlet reading is frozen. Once Heliostream notices, the flow comes from the heat balance."),
          new Offer(
              Fault.SLIPPED_SENSOR,
              "Loose sensor",
              "The outlet sensor has left its well and reads too low. Heliostream must not answer by cutting the flow."),
          new Offer(
              Fault.DIRTY_PYRANOMETER,
              "Dirty sun sensor",
              "It reads 30% low. The outlet should stay under its limit."),
          new Offer(
              Fault.FAILED_PUMP,
              "Failed pump",
              "Expect a flow alarm. A trough defocuses, and a flat-plate field locks out once it is too hot."),
          new Offer(
              Fault.LOST_FEED,
              "Lost feed",
              "The PLC takes over the pump. Time in the demo moves only with readings, so the alarm comes when you repair it."));

  private final Map<Fault, String> causedBy = new EnumMap<>(Fault.class);
  private final Deque<Notice> log = new ArrayDeque<>();
  private final Consumer<Notice> announcer;
  private long timeMs;

  DemoFaults(Consumer<Notice> announcer) {
    this.announcer = announcer;
  }

  synchronized List<Simulation.FaultSwitch> switches() {
    return OFFERS.stream()
        .map(
            offer ->
                new Simulation.FaultSwitch(
                    offer.key(), offer.label, offer.expect, causedBy.get(offer.fault)))
        .toList();
  }

  /** False when no fault has that key. */
  synchronized boolean set(String key, boolean on, String by) {
    Optional<Offer> offer = OFFERS.stream().filter(one -> one.key().equals(key)).findAny();
    offer
        .filter(one -> on != causedBy.containsKey(one.fault))
        .ifPresent(one -> change(one, on, by));
    return offer.isPresent();
  }

  private void change(Offer offer, boolean on, String by) {
    causedBy.compute(offer.fault, (fault, before) -> on ? by : null);
    Notice line =
        new Notice(
            Instant.ofEpochMilli(timeMs),
            "simulation",
            "Simulated fault: "
                + offer.label.toLowerCase(Locale.ROOT)
                + (on ? ", caused by " : ", repaired by ")
                + by
                + ".");
    log.addFirst(line);
    if (log.size() > MOST_LINES) {
      log.removeLast();
    }
    announcer.accept(line);
  }

  /** The newest first. */
  synchronized List<Notice> log() {
    return List.copyOf(log);
  }

  /** Only the twin's own thread may call this. */
  synchronized void applyTo(Twin twin) {
    timeMs = twin.timeMs();
    for (Offer offer : OFFERS) {
      if (causedBy.containsKey(offer.fault)) {
        twin.inject(offer.fault);
      } else {
        twin.repair(offer.fault);
      }
    }
  }
}
