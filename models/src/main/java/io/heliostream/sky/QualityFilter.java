package io.heliostream.sky;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sky.FilterState.Agreed;
import io.heliostream.sky.FilterState.Beamless;
import io.heliostream.sky.FilterState.Hold;
import io.heliostream.sun.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The irradiance filter, as a pure step that looks only at the past, so that files and live
 * readings get the same verdicts. A frame may hold any of the irradiance signals; the others pass
 * untouched. Give it new samples only: a value that is merely being held would look stuck.
 *
 * @param relaxationH Gerdes's k: the envelope is the clear sky's highest within this many hours
 */
public record QualityFilter(Location location, double relaxationH) {
  public static final List<Signal> SIGNALS =
      List.of(Signal.DNI_WM2, Signal.IRRADIANCE_WM2, Signal.GHI_WM2, Signal.DHI_WM2);
  public static final int DEFAULT_RELAXATION_H = 1;

  private static final long HOUR_MS = 3_600_000;
  private static final long CLOCK_TOLERANCE_MS = 60_000;

  public static QualityFilter at(Location location) {
    return new QualityFilter(location, DEFAULT_RELAXATION_H);
  }

  public Screened screen(FilterState state, Frame frame) {
    if (!hasIrradiance(frame)) {
      return new Screened(state, frame, List.of());
    }
    long stepMs = state.lastMs() == 0 ? 0 : Math.abs(frame.timeMs() - state.lastMs());
    // The shorter of two steps, so that a gap is not taken for a long mean.
    long spanMs = Math.min(HOUR_MS, Math.min(stepMs, state.stepMs()));
    SunWindow window = SunWindow.around(location, frame.timeMs(), spanMs + CLOCK_TOLERANCE_MS);

    List<Finding> findings = new ArrayList<>();
    List<Hold> holds = checkEach(state.holds(), frame, window, findings);
    CrossChecks cross = new CrossChecks(without(findings, frame), window);
    Beamless beamless = cross.next(state.beamless());
    checkTracker(cross, beamless, findings);
    Agreed agreed = checkSum(cross, state.agreed(), findings);
    return new Screened(
        new FilterState(frame.timeMs(), stepMs, holds, agreed, beamless),
        without(findings, frame),
        List.copyOf(findings));
  }

  private List<Hold> checkEach(
      List<Hold> before, Frame frame, SunWindow window, List<Finding> findings) {
    Hold[] holds = before.toArray(new Hold[0]);
    for (int i = 0; i < holds.length; i++) {
      Signal signal = SIGNALS.get(i);
      if (!frame.has(signal)) {
        continue;
      }
      double wm2 = frame.get(signal);
      Finding limit =
          IrradianceLimits.check(signal, wm2, window, Math.round(relaxationH * HOUR_MS));
      add(limit, findings);
      if (limit == null || !limit.drops()) {
        holds[i] = StuckCheck.next(holds[i], signal, wm2, window);
        add(StuckCheck.finding(holds[i], signal, window), findings);
      }
    }
    return List.of(holds);
  }

  private static void checkTracker(CrossChecks cross, Beamless beamless, List<Finding> findings) {
    if (beamless.lost() && cross.brightWithoutBeam()) {
      findings.add(Finding.bad(Signal.DNI_WM2, Reason.TRACKER));
      if (cross.unshaded()) {
        findings.add(Finding.bad(Signal.DHI_WM2, Reason.TRACKER));
      }
    } else if (beamless.frames() > 0 && cross.hasBeamSensor()) {
      findings.add(Finding.suspect(Signal.DNI_WM2, Reason.TRACKER));
    }
  }

  /** Returns the last frame whose components agreed, which may be this one. */
  private static @Nullable Agreed checkSum(
      CrossChecks cross, @Nullable Agreed last, List<Finding> findings) {
    if (cross.diffuseTooLow()) {
      findings.add(Finding.bad(Signal.DHI_WM2, Reason.TOO_LOW));
      return last;
    }
    if (!cross.failsClosure() && !cross.beamJumped(last)) {
      return cross.agreedOr(last);
    }
    Signal mover = cross.onlyChangedSignal(last);
    findings.add(
        mover == null
            ? Finding.suspect(Signal.DNI_WM2, Reason.CLOSURE)
            : Finding.bad(mover, Reason.SPIKE));
    return last;
  }

  private static Frame without(List<Finding> findings, Frame frame) {
    Frame clean = frame;
    for (Signal signal : SIGNALS) {
      clean = clean.get(signal) < 0 ? clean.with(signal, 0) : clean;
    }
    for (Finding finding : findings) {
      clean = finding.drops() ? clean.with(finding.signal(), Double.NaN) : clean;
    }
    return clean;
  }

  private static boolean hasIrradiance(Frame frame) {
    for (Signal signal : SIGNALS) {
      if (frame.has(signal)) {
        return true;
      }
    }
    return false;
  }

  private static void add(@Nullable Finding finding, List<Finding> findings) {
    if (finding != null) {
      findings.add(finding);
    }
  }
}
