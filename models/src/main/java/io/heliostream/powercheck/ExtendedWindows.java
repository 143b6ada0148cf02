package io.heliostream.powercheck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * SunPeek's extended intervals. A window ends at every record. Of the valid ones, that with the
 * steadiest measured power is taken, all that overlap it are dropped, and so on.
 */
public final class ExtendedWindows {
  private final PowerCheck check;
  private final long lengthMs;

  /**
   * No window crosses a record that breaks a restriction, so each run between two is done alone.
   */
  private final List<PowerRecord> run = new ArrayList<>();

  private final Map<Formula, List<Interval>> chosen = new EnumMap<>(Formula.class);
  private @Nullable PowerRecord beforeRun;

  private record Window(Interval interval, double variation) {}

  public ExtendedWindows(PowerCheck check, long lengthMs) {
    this.check = check;
    this.lengthMs = lengthMs;
  }

  /** Records must come in time order. */
  public void add(PowerRecord record) {
    if (record.breaks().isEmpty()) {
      run.add(record);
    } else {
      endRun();
      beforeRun = record;
    }
  }

  /** After the last record: the windows that were chosen under a formula, in time order. */
  public List<Interval> chosen(Formula formula) {
    endRun();
    return chosen.getOrDefault(formula, List.of());
  }

  private void endRun() {
    Map<Formula, List<Window>> valid = new EnumMap<>(Formula.class);
    int first = 0;
    for (int last = 0; last < run.size(); last++) {
      long startMs = run.get(last).timeMs() - lengthMs;
      while (run.get(first).timeMs() <= startMs) {
        first++;
      }
      if (beforeRun == null || beforeRun.timeMs() <= startMs) {
        Window window =
            window(first == 0 ? beforeRun : run.get(first - 1), run.subList(first, last + 1));
        for (PowerPair pair : check.pairs(window.interval)) {
          valid.computeIfAbsent(pair.formula(), unused -> new ArrayList<>()).add(window);
        }
      }
    }
    valid.forEach(
        (formula, windows) ->
            chosen
                .computeIfAbsent(formula, unused -> new ArrayList<>())
                .addAll(steadiest(windows)));
    run.clear();
  }

  private Window window(@Nullable PowerRecord before, List<PowerRecord> records) {
    long endMs = records.get(records.size() - 1).timeMs();
    Interval interval =
        Interval.open(
            endMs - lengthMs,
            endMs,
            before == null || Double.isNaN(before.point().fluidC())
                ? null
                : new Interval.Temperature(before.timeMs(), before.point().fluidC()));
    double squaresW2 = 0;
    for (PowerRecord record : records) {
      interval = interval.with(record);
      squaresW2 += record.point().isComplete() ? Math.pow(record.point().powerW(), 2) : 0;
    }
    double meanW = interval.mean().powerW();
    double sdW = Math.sqrt(Math.max(0, squaresW2 / interval.complete() - meanW * meanW));
    return new Window(interval, sdW / Math.abs(meanW));
  }

  private Collection<Interval> steadiest(List<Window> windows) {
    windows.sort(Comparator.comparingDouble(Window::variation));
    NavigableMap<Long, Interval> byEnd = new TreeMap<>();
    for (Window window : windows) {
      long endMs = window.interval.endMs();
      if (byEnd.subMap(endMs - lengthMs, false, endMs + lengthMs, false).isEmpty()) {
        byEnd.put(endMs, window.interval);
      }
    }
    return byEnd.values();
  }
}
