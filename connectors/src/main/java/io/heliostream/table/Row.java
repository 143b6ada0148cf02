package io.heliostream.table;

import io.heliostream.event.Reading;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * One instant of a table.
 *
 * @param frame unscreened values in our units, timed at the middle of the interval
 * @param stampMs the time as the file gives it
 * @param intervalMs the usual step of the row's file; 0 if there is only one row
 * @param repeats further lines that the files hold for this instant, which only fill the frame's
 *     gaps
 * @param sensors the unscreened values of the signals that have several columns, by their place in
 *     the list. One that is marked bad is NaN. The frame has their median, and the hottest row
 */
public record Row(
    Frame frame,
    long stampMs,
    long intervalMs,
    List<Frame> repeats,
    Map<Signal, Map<Integer, Double>> sensors) {

  /** A row with one column for each signal. */
  public Row(Frame frame, long stampMs, long intervalMs, List<Frame> repeats) {
    this(frame, stampMs, intervalMs, repeats, Map.of());
  }

  /** What a gateway would have sent: every sensor, impossible values included. */
  public Reading reading() {
    Reading single = Reading.of(frame);
    if (sensors.isEmpty()) {
      return single;
    }
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    values.putAll(single.values());
    values.keySet().removeAll(sensors.keySet());
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(sensors);
    Map<Integer, Double> rowsC = redundant.remove(Signal.ROWS_C);
    return new Reading(frame.timeMs(), values, rowsC, redundant);
  }

  /** Whether no sensor has anything to say at this instant. */
  public boolean isEmpty() {
    return sensors.isEmpty() && Signal.ALL.stream().noneMatch(frame::has);
  }
}
