package io.heliostream.screen;

import io.heliostream.condition.AlarmKind;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.screen.ScreenState.Watch;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sky.Finding;
import io.heliostream.sky.QualityFilter;
import io.heliostream.sky.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Runs the sky's quality filter on live irradiance. Only new samples are judged, so a tag that is
 * published on change never looks stuck; a bad one stays dropped for as long as it is held.
 */
public final class IrradianceScreen {
  /** Passing clouds upset the comparison of sensors for a moment, which is no cause for alarm. */
  private static final long SUSPECT_PATIENCE_MS = 15 * 60_000;

  private static final long SPIKE_PATIENCE_MS = 2 * 60_000;

  /** More than this at night is no sensor offset, and may be the sun of a wrongly given site. */
  private static final double LARGEST_OFFSET_WM2 = 100;

  private final QualityFilter filter;

  /**
   * The next state, and the signals to drop from this cycle.
   *
   * @param dark those of the dropped that are known to be zero, because the sun is down
   */
  public record Screened(ScreenState state, Set<Signal> dropped, Set<Signal> dark) {
    public Screened(ScreenState state, Set<Signal> dropped) {
      this(state, dropped, Set.of());
    }

    /** The frame as the jobs should see it. */
    public Frame cleaned(Frame frame) {
      Frame cleaned = frame;
      for (Signal signal : dropped) {
        cleaned = cleaned.with(signal, dark.contains(signal) && frame.has(signal) ? 0 : Double.NaN);
      }
      return cleaned;
    }

    /**
     * The same for flow control, which keeps strong light at night: an idle field would boil in it.
     */
    public Frame cautious(Frame frame) {
      Frame cautious = cleaned(frame);
      for (Signal signal : dark) {
        double wm2 = frame.get(signal);
        cautious = wm2 > LARGEST_OFFSET_WM2 ? cautious.with(signal, wm2) : cautious;
      }
      return cautious;
    }
  }

  public IrradianceScreen(PlantSettings settings) {
    this.filter = QualityFilter.at(settings.location());
  }

  public ScreenState start() {
    return ScreenState.START;
  }

  public Screened screen(ScreenState state, Cycle cycle, Context context) {
    var result = filter.screen(state.filter(), cycle.measured());
    if (result.findings().isEmpty() && state.watches().isEmpty()) {
      return new Screened(new ScreenState(result.state(), List.of()), Set.of());
    }
    List<Watch> watches = new ArrayList<>();
    for (Signal signal : QualityFilter.SIGNALS) {
      Optional<Watch> watch = next(state, signal, cycle, result.findings());
      watch.ifPresent(watches::add);
      if (watch.isEmpty()) {
        context.clear(AlarmKind.SENSOR_FAULT, subject(signal));
      } else if (cycle.timeMs() - watch.get().sinceMs() >= alarmDelayMs(watch.get().finding())) {
        context.raise(AlarmKind.SENSOR_FAULT, subject(signal), message(watch.get().finding()));
      }
    }
    return dropping(new ScreenState(result.state(), List.copyOf(watches)));
  }

  private static Screened dropping(ScreenState state) {
    Set<Signal> dropped = EnumSet.noneOf(Signal.class);
    Set<Signal> dark = EnumSet.noneOf(Signal.class);
    for (Watch watch : state.watches()) {
      if (watch.finding().drops()) {
        dropped.add(watch.signal());
      }
      if (watch.finding().reason() == Reason.NIGHT) {
        dark.add(watch.signal());
      }
    }
    return new Screened(state, dropped, dark);
  }

  private static Optional<Watch> next(
      ScreenState state, Signal signal, Cycle cycle, List<Finding> findings) {
    Optional<Watch> before = state.watches().stream().filter(w -> w.signal() == signal).findAny();
    if (!cycle.measured().has(signal)) {
      return cycle.frame().has(signal) ? before : Optional.empty();
    }
    long sinceMs = before.map(Watch::sinceMs).orElse(cycle.timeMs());
    return findings.stream()
        .filter(finding -> finding.signal() == signal)
        .max(Comparator.comparing(Finding::drops))
        .map(finding -> new Watch(finding, sinceMs));
  }

  private static long alarmDelayMs(Finding finding) {
    if (finding.reason() == Reason.SPIKE) {
      return SPIKE_PATIENCE_MS;
    }
    return finding.drops() || finding.reason() == Reason.STUCK ? 0 : SUSPECT_PATIENCE_MS;
  }

  private static String subject(Signal signal) {
    return signal.key() + " quality";
  }

  private static String message(Finding finding) {
    String hint =
        finding.reason() == Reason.NIGHT
            ? " If the sun is in fact up, check the plant's location and the gateway's clock."
            : "";
    return finding.sentence()
        + (finding.drops() ? ". Its readings are dropped." : ". Its readings are still used.")
        + hint;
  }
}
