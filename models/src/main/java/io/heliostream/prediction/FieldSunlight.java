package io.heliostream.prediction;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.Optics;
import io.heliostream.thermal.SunView;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The sun on one field in one place. */
final class FieldSunlight {
  /**
   * A slot for each minute of a forecast, since every cycle looks at the same instants several
   * times.
   */
  private static final int SLOTS = 64;

  private record CachedView(long timeMs, SunView view, double clearSkyWm2) {}

  private final FieldSpec field;
  private final Location location;
  private final Optics optics;
  private final AtomicReferenceArray<CachedView> seen = new AtomicReferenceArray<>(SLOTS);

  FieldSunlight(FieldSpec field, Location location, Optics optics) {
    this.field = field;
    this.location = location;
    this.optics = optics;
  }

  FieldSpec field() {
    return field;
  }

  SunView view(long timeMs) {
    return at(timeMs).view();
  }

  double clearSkyWm2(long timeMs) {
    return at(timeMs).clearSkyWm2();
  }

  private CachedView at(long timeMs) {
    int slot = Math.floorMod(timeMs / 60_000, SLOTS);
    CachedView known = seen.get(slot);
    if (known == null || known.timeMs() != timeMs) {
      SunView view = SunView.of(field, location, timeMs, optics.hasShading());
      known = new CachedView(timeMs, view, view.clearSkyWm2());
      seen.lazySet(slot, known);
    }
    return known;
  }

  double efficiency(SunView view, double sunWm2) {
    return optics.efficiency(view, view.beamShare(sunWm2));
  }

  /** What a frame says of the inputs; those that it lacks stay as they were. */
  Drive drive(Frame frame, Drive last, SunView view, double sunWm2, double usableShare) {
    return new Drive(
        frame.getOr(Signal.FLOW_M3H, last.flowM3h()),
        frame.getOr(Signal.INLET_C, last.inletC()),
        frame.getOr(Signal.AMBIENT_C, last.ambientC()),
        sunWm2 * usableShare * efficiency(view, sunWm2));
  }
}
