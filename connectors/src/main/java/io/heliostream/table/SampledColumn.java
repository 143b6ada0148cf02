package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A column or tag of unknown meaning, with its first value in each minute of some days. */
public final class SampledColumn {
  public static final int MINUTES_A_DAY = 1440;
  private static final long MINUTE_MS = 60_000;
  private static final int STEPS_KEPT = 99;

  private final String name;
  private final String heading;
  private final Set<String> unitTexts = new LinkedHashSet<>();
  private final NavigableMap<Long, float[]> days = new TreeMap<>();
  private final List<Long> stepsMs = new ArrayList<>();
  private long lastMs = Long.MIN_VALUE;
  private String statedUnit = "";
  private boolean hasZone;
  private boolean hasStamp;

  SampledColumn(String name, String heading) {
    this.name = name;
    this.heading = heading;
  }

  /** What selects it under {@code columns}: its heading or, if that is not unique, its position. */
  public String name() {
    return name;
  }

  /** Its heading, with whatever describes it in the rows below. */
  public String heading() {
    return heading;
  }

  /** The unit that the files state, if it is one of this signal. */
  public Optional<Unit> unit(Signal signal) {
    return unitTexts.stream().flatMap(text -> Unit.named(signal, text).stream()).findFirst();
  }

  /** What the files write as its unit, understood or not. */
  public Optional<String> statedUnit() {
    return Optional.of(statedUnit).filter(text -> !text.isEmpty());
  }

  /** Whether its times are known to be UTC. If not, they are as the file writes them. */
  public boolean hasZone() {
    return hasZone;
  }

  /** Whether its format says where in their intervals the values are stamped. */
  public boolean hasStamp() {
    return hasStamp;
  }

  /** The median step between its values; 0 if there is only one. */
  public long intervalMs() {
    return stepsMs.isEmpty() ? 0 : stepsMs.stream().sorted().toList().get(stepsMs.size() / 2);
  }

  /** The values in the file's unit, by day since 1970 and minute of the day; NaN in the gaps. */
  public NavigableMap<Long, float[]> days() {
    return days;
  }

  void describe(List<String> units, String stated) {
    unitTexts.addAll(units);
    statedUnit = statedUnit.isEmpty() ? stated : statedUnit;
  }

  void timed(boolean zone, boolean stamp) {
    hasZone = zone;
    hasStamp = stamp;
  }

  /** Notes a value's time, and says whether its minute is still empty. */
  boolean wants(long timeMs) {
    if (stepsMs.size() < STEPS_KEPT && lastMs != Long.MIN_VALUE && timeMs != lastMs) {
      stepsMs.add(Math.abs(timeMs - lastMs));
    }
    lastMs = timeMs;
    float[] day = days.get(Math.floorDiv(timeMs, ClockText.DAY_MS));
    return day == null || Float.isNaN(day[minute(timeMs)]);
  }

  /** Returns whether the value starts a day. */
  boolean put(long timeMs, double value) {
    int before = days.size();
    days.computeIfAbsent(Math.floorDiv(timeMs, ClockText.DAY_MS), day -> emptyDay())[
            minute(timeMs)] =
        (float) value;
    return days.size() > before;
  }

  private static int minute(long timeMs) {
    return (int) (Math.floorMod(timeMs, ClockText.DAY_MS) / MINUTE_MS);
  }

  private static float[] emptyDay() {
    float[] day = new float[MINUTES_A_DAY];
    Arrays.fill(day, Float.NaN);
    return day;
  }
}
