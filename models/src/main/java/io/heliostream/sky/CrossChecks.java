package io.heliostream.sky;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sky.FilterState.Agreed;
import io.heliostream.sky.FilterState.Beamless;
import org.jspecify.annotations.Nullable;

/** The checks of the components against each other. An absent one is NaN and trips none. */
final class CrossChecks {
  /** QCRad compares components only above this. */
  private static final double COMPARABLE_WM2 = 50;

  private static final double LOW_SUN = Math.cos(Math.toRadians(75));
  private static final double CLOSURE = 0.08;
  private static final double LOW_SUN_CLOSURE = 0.15;

  private static final double LEAST_SHARE_OF_RAYLEIGH = 0.6;
  private static final double MOSTLY_DIFFUSE = 0.8;

  private static final double NO_BEAM_WM2 = 15;
  private static final double BRIGHT_WM2 = 100;
  private static final double BRIGHT_SHARE_OF_CLEAR = 0.8;
  private static final long TRACKER_PATIENCE_MS = 10 * 60_000;
  private static final int TRACKER_FRAMES = 3;

  /** Thermopiles answer a cloud edge at different speeds, so a briefer quarrel blames no one. */
  private static final long SETTLING_MS = 45_000;

  private static final long SPIKE_MEMORY_MS = 10 * 60_000;
  private static final double LEAST_SPIKE_WM2 = 100;
  private static final double LEAP_WM2 = 300;
  private static final double LEAST_HORIZONTAL_SPIKE_WM2 = 20;

  /** The others count as still while they move less than this share of the jump. */
  private static final double STILL = 0.2;

  /** What a sun among bright clouds can give, over a clear sky. */
  private static final double ENHANCED = 1.4;

  private final SunWindow window;
  private final double cosZenith;
  private final double dniWm2;
  private final double ghiWm2;
  private final double dhiWm2;

  CrossChecks(Frame frame, SunWindow window) {
    this.window = window;
    this.cosZenith = Math.max(0, window.sun().cosZenith());
    this.dniWm2 = frame.get(Signal.DNI_WM2);
    this.ghiWm2 = frame.get(Signal.GHI_WM2);
    this.dhiWm2 = frame.get(Signal.DHI_WM2);
  }

  /** Only thick cloud gives less diffuse light than clean air does, and then it is all there is. */
  boolean diffuseTooLow() {
    return ghiWm2 > COMPARABLE_WM2
        && dhiWm2 < MOSTLY_DIFFUSE * ghiWm2
        && dhiWm2 < LEAST_SHARE_OF_RAYLEIGH * window.clearestAt(window.sun()).dhiWm2();
  }

  Beamless next(Beamless run) {
    if (dniWm2 > NO_BEAM_WM2 || !window.sun().isUp()) {
      return Beamless.NONE;
    }
    if (!brightWithoutBeam()) {
      // A cloud does not show that the tracker has been put right.
      return run.lost() ? run : Beamless.NONE;
    }
    long sinceMs = run.frames() == 0 ? window.timeMs() : run.sinceMs();
    int frames = Math.min(run.frames() + 1, TRACKER_FRAMES);
    boolean lost = frames == TRACKER_FRAMES && window.timeMs() - sinceMs >= TRACKER_PATIENCE_MS;
    return new Beamless(sinceMs, frames, lost);
  }

  /**
   * Cloud that hides the sun seldom lets through nearly as much as a clear sky, and not for long.
   */
  boolean brightWithoutBeam() {
    return dniWm2 <= NO_BEAM_WM2
        && ghiWm2 > BRIGHT_WM2
        && ghiWm2 > BRIGHT_SHARE_OF_CLEAR * clearAtHighestWm2();
  }

  boolean hasBeamSensor() {
    return !Double.isNaN(dniWm2);
  }

  /** Whether the diffuse sensor has lost its shade as well. */
  boolean unshaded() {
    return dhiWm2 > MOSTLY_DIFFUSE * ghiWm2;
  }

  boolean failsClosure() {
    double sumWm2 = dniWm2 * cosZenith + dhiWm2;
    double tolerance = cosZenith < LOW_SUN ? LOW_SUN_CLOSURE : CLOSURE;
    return Math.max(sumWm2, ghiWm2) > COMPARABLE_WM2
        && Math.abs(ghiWm2 - sumWm2) > tolerance * sumWm2 + dniWm2 * window.cosZenithSlack() / 2;
  }

  /** The sensor that alone has moved since the three last agreed, if there is one. */
  @Nullable Signal onlyChangedSignal(@Nullable Agreed last) {
    long ageMs = last == null ? 0 : window.timeMs() - last.timeMs();
    if (last == null || ageMs < SETTLING_MS || ageMs > SPIKE_MEMORY_MS) {
      return null;
    }
    double normal = Math.abs(dniWm2 - last.dniWm2());
    double beam = normal * cosZenith;
    double global = Math.abs(ghiWm2 - last.ghiWm2());
    double diffuse = Math.abs(dhiWm2 - last.dhiWm2());
    if (normal > LEAST_SPIKE_WM2 && beam > LEAST_HORIZONTAL_SPIKE_WM2) {
      // A real beam shows in the global less the diffuse, whatever the clouds do to both.
      double seen = Math.abs(ghiWm2 - dhiWm2 - (last.ghiWm2() - last.dhiWm2()));
      if (seen < STILL * beam) {
        return Signal.DNI_WM2;
      }
    }
    // If the pyrheliometer is frozen or misaimed, it is the global sensor that tells the truth.
    boolean beamInDoubt =
        dniWm2 <= NO_BEAM_WM2
            ? ghiWm2 > last.ghiWm2() && ghiWm2 < ENHANCED * clearAtHighestWm2()
            : normal == 0;
    if (!beamInDoubt && global > LEAST_SPIKE_WM2 && beam + diffuse < STILL * global) {
      return Signal.GHI_WM2;
    }
    return diffuse > LEAST_SPIKE_WM2 && beam + global < STILL * diffuse ? Signal.DHI_WM2 : null;
  }

  /** Under a low sun even a large false beam adds too little to the sum to fail the closure. */
  boolean beamJumped(@Nullable Agreed last) {
    return last != null
        && dniWm2 - last.dniWm2() > LEAP_WM2
        && onlyChangedSignal(last) == Signal.DNI_WM2;
  }

  /** This frame as the new reference, unless a component is absent. */
  @Nullable Agreed agreedOr(@Nullable Agreed last) {
    return Double.isNaN(dniWm2 + ghiWm2 + dhiWm2)
        ? last
        : new Agreed(window.timeMs(), dniWm2, ghiWm2, dhiWm2);
  }

  private double clearAtHighestWm2() {
    return ClearSky.MRM.at(window.location(), window.timeMs(), window.highest()).ghiWm2();
  }
}
