package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.SunView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The days that a model is fitted to. However much is fed in, it keeps a bounded number of days,
 * spread evenly over the whole span, with readings at least half a minute apart.
 */
public final class History {
  /** Readings further apart than this are not joined. */
  static final double LONGEST_GAP_S = 1200;

  private static final long LEAST_SPACING_MS = 28_000;
  private static final long LONGEST_HOLD_MS = 600_000;
  private static final long LEAST_PUMPING_A_DAY_MS = 1_800_000;
  private static final int MOST_DAYS = 12;
  private static final int MOST_READINGS = 9000;
  private static final int KEPT_DAYS = 8 * MOST_DAYS;
  private static final double TYPICAL_AMBIENT_C = 15;
  private static final List<Signal> HELD =
      List.of(Signal.INLET_C, Signal.FLOW_M3H, Signal.AMBIENT_C, Signal.FOCUS, Signal.WIND_MS);

  private final FieldSpec field;
  private final Location location;
  private final List<Signal> required;
  private final List<List<Frame>> kept = new ArrayList<>();
  private final Set<Signal> seen = EnumSet.noneOf(Signal.class);
  private final double[] held = Frame.blankValues();
  private final long[] heldAtMs = new long[held.length];
  private List<Frame> today = new ArrayList<>();
  private @Nullable LocalDate date;
  private long lastMs = Long.MIN_VALUE;
  private long pumpingTodayMs;
  private int usableDays;
  private int stride = 1;

  public History(FieldSpec field, Location location) {
    this.field = field;
    this.location = location;
    required = List.of(Signal.OUTLET_C, Signal.INLET_C, Signal.FLOW_M3H, field.type().sunSignal());
  }

  /** Takes the next frame. One that is not newer than the last is ignored. */
  public void add(Frame frame) {
    if (frame.timeMs() <= lastMs) {
      return;
    }
    lastMs = frame.timeMs();
    SunView view = SunView.of(field, location, lastMs, false);
    Frame full = completed(frame, view);
    if (!required.stream().allMatch(full::has)) {
      return;
    }
    if (!dateOf(full).equals(date)) {
      closeDay();
      date = dateOf(full);
    }
    long sinceMs =
        today.isEmpty() ? LEAST_SPACING_MS : lastMs - today.get(today.size() - 1).timeMs();
    boolean pumping = Pump.isRunning(field, full.get(Signal.FLOW_M3H));
    if (sinceMs >= LEAST_SPACING_MS && (pumping || view.cosZenith() > 0)) {
      today.add(full);
      pumpingTodayMs += pumping && sinceMs <= 1000 * LONGEST_GAP_S ? sinceMs : 0;
    }
  }

  public FieldSpec field() {
    return field;
  }

  public Location location() {
    return location;
  }

  /** How many days had the pump running, of which {@link #days()} may be a part. */
  int usableDays() {
    closeDay();
    return usableDays;
  }

  /** The signals that a fit needs and no frame had. */
  List<Signal> missingSignals() {
    return required.stream().filter(signal -> !seen.contains(signal)).toList();
  }

  boolean hasAmbient() {
    return seen.contains(Signal.AMBIENT_C);
  }

  List<FitDay> days() {
    closeDay();
    double perDay = kept.stream().mapToInt(List::size).average().orElse(1);
    int count =
        Math.min(kept.size(), Math.min(MOST_DAYS, Math.max(4, (int) (MOST_READINGS / perDay))));
    return IntStream.range(0, count)
        .mapToObj(i -> kept.get((2 * i + 1) * kept.size() / (2 * count)))
        .map(frames -> FitDay.of(dateOf(frames.get(0)), frames, field, location))
        .toList();
  }

  /** The same, with today however briefly the pump has run. No frame may be added afterwards. */
  List<FitDay> daysOfAnyLength() {
    pumpingTodayMs = pumpingTodayMs > 0 ? LEAST_PUMPING_A_DAY_MS : 0;
    return days();
  }

  /** The frame with recent values in place of missing inputs. */
  private Frame completed(Frame frame, SunView view) {
    double[] values = Frame.blankValues();
    HELD.forEach(signal -> fill(values, signal, signal.screened(frame.get(signal))));
    fill(values, field.type().sunSignal(), field.type().sunSignal().screened(view.sunWm2(frame)));
    for (Signal signal : List.of(Signal.OUTLET_C, Signal.CLEANLINESS)) {
      values[signal.index()] = signal.screened(frame.get(signal));
    }
    if (!Double.isNaN(values[Signal.OUTLET_C.index()])) {
      seen.add(Signal.OUTLET_C);
    }
    int ambient = Signal.AMBIENT_C.index();
    values[ambient] = hasAmbient() ? held[ambient] : TYPICAL_AMBIENT_C;
    return new Frame(frame.timeMs(), values);
  }

  private void fill(double[] values, Signal signal, double value) {
    int i = signal.index();
    if (!Double.isNaN(value)) {
      held[i] = value;
      heldAtMs[i] = lastMs;
      seen.add(signal);
    }
    values[i] = lastMs - heldAtMs[i] <= LONGEST_HOLD_MS ? held[i] : Double.NaN;
  }

  private void closeDay() {
    if (pumpingTodayMs >= LEAST_PUMPING_A_DAY_MS && usableDays++ % stride == 0) {
      kept.add(today);
    }
    if (kept.size() > KEPT_DAYS) {
      for (int i = 1; i < kept.size(); i++) {
        kept.remove(i);
      }
      stride *= 2;
    }
    today = new ArrayList<>();
    pumpingTodayMs = 0;
  }

  private LocalDate dateOf(Frame frame) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(frame.timeMs()), location.zone());
  }
}
