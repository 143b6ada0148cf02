package io.heliostream.app.shadow;

import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.SunView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Readings of one day without a gap, each with all that the model needs.
 *
 * @param frames at most one for each control interval
 */
record RecordedDay(LocalDate date, List<Frame> frames) {
  private static final long LONGEST_GAP_MS = 300_000;
  private static final long LEAST_PUMPING_MS = 1_800_000;

  /** Half a year at 10 s, in about 300 MB. */
  private static final int MOST_FRAMES = 1_500_000;

  private static final List<Signal> KEPT =
      List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H, Signal.FOCUS, Signal.AMBIENT_C);

  /** A gap splits a day in two. A part with under half an hour of pumping is left out. */
  static List<RecordedDay> split(
      Iterable<Frame> rows, PlantSettings plant, FieldSpec field, ControlSpec control) {
    List<RecordedDay> days = new ArrayList<>();
    Frame held = Frame.empty(0);
    long[] heldMs = new long[Signal.ALL.size()];
    long lastMs = 0;
    int count = 0;
    for (Frame row : rows) {
      held = merged(held, heldMs, row, plant, field);
      boolean whole =
          Stream.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H, field.type().sunSignal())
              .allMatch(held::has);
      if (!whole || plant.intervalAt(row.timeMs()) == plant.intervalAt(lastMs)) {
        continue;
      }
      if (++count > MOST_FRAMES) {
        throw new BadInputException(
            "A shadow replay takes at most "
                + MOST_FRAMES
                + " control cycles. Give it fewer files.");
      }
      LocalDate date =
          LocalDate.ofInstant(Instant.ofEpochMilli(row.timeMs()), plant.location().zone());
      if (days.isEmpty()
          || row.timeMs() - lastMs > LONGEST_GAP_MS
          || !date.equals(days.get(days.size() - 1).date)) {
        days.add(new RecordedDay(date, new ArrayList<>()));
      }
      days.get(days.size() - 1).frames.add(held);
      lastMs = row.timeMs();
    }
    return days.stream().filter(day -> day.pumpingMs(control) >= LEAST_PUMPING_MS).toList();
  }

  /** A value stands until the next, as historians that log each tag at its own time intend. */
  private static Frame merged(
      Frame held, long[] heldMs, Frame row, PlantSettings plant, FieldSpec field) {
    double[] values = Frame.blankValues();
    Signal sun = field.type().sunSignal();
    for (Signal signal : Stream.concat(KEPT.stream(), Stream.of(sun)).toList()) {
      double value =
          signal.screened(
              signal == sun && !row.has(sun)
                  ? SunView.of(field, plant.location(), row.timeMs(), false).sunWm2(row)
                  : row.get(signal));
      heldMs[signal.index()] = Double.isNaN(value) ? heldMs[signal.index()] : row.timeMs();
      boolean fresh = row.timeMs() - heldMs[signal.index()] <= LONGEST_GAP_MS;
      values[signal.index()] = Double.isNaN(value) && fresh ? held.get(signal) : value;
    }
    return new Frame(row.timeMs(), values);
  }

  private long pumpingMs(ControlSpec control) {
    return IntStream.range(1, frames.size())
        .filter(i -> isPumping(i, control))
        .mapToLong(i -> frames.get(i).timeMs() - frames.get(i - 1).timeMs())
        .sum();
  }

  boolean isPumping(int frame, ControlSpec control) {
    return control.isPumping(frames.get(frame).get(Signal.FLOW_M3H));
  }

  double[] values(Signal signal) {
    return frames.stream().mapToDouble(frame -> frame.get(signal)).toArray();
  }

  long[] timesMs() {
    return frames.stream().mapToLong(Frame::timeMs).toArray();
  }

  /**
   * The outlet that half of the day's heat exceeded: the nearest thing to a setpoint in a record.
   */
  double medianOutletC(ControlSpec control) {
    ToDoubleFunction<Frame> heat =
        frame ->
            frame.get(Signal.FLOW_M3H)
                * Math.max(0, frame.get(Signal.OUTLET_C) - frame.get(Signal.INLET_C));
    List<Frame> byOutlet =
        frames.stream()
            .filter(frame -> control.isPumping(frame.get(Signal.FLOW_M3H)))
            .sorted(Comparator.comparingDouble(frame -> frame.get(Signal.OUTLET_C)))
            .toList();
    double left = byOutlet.stream().mapToDouble(heat).sum() / 2;
    int i = 0;
    for (; i < byOutlet.size() - 1 && left > heat.applyAsDouble(byOutlet.get(i)); i++) {
      left -= heat.applyAsDouble(byOutlet.get(i));
    }
    return byOutlet.get(i).get(Signal.OUTLET_C);
  }
}
