package io.heliostream.sky;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;

/**
 * Notices a wrong time zone or site from the light in a file. Clouds can make any hour dull, so the
 * evidence is light that no sky could give at that time and place; the cure is the shift of the
 * clock, or the change of hemisphere, that makes it possible. Memory is constant.
 */
public final class SunCheck {
  private static final long SAMPLE_EVERY_MS = 10 * 60_000;
  private static final double LIT_WM2 = 20;

  private final Location location;
  private final Location mirrored;
  private final TimeShiftStatistics winter = new TimeShiftStatistics();
  private final TimeShiftStatistics summer = new TimeShiftStatistics();
  private final TimeShiftStatistics otherHemisphere = new TimeShiftStatistics();
  private long lastSlot = Long.MIN_VALUE;
  private double summerOffsetH;
  private double winterOffsetH;

  public SunCheck(Location location) {
    this.location = location;
    this.mirrored =
        new Location(
            -location.latitudeDeg(),
            location.longitudeDeg(),
            location.elevationM(),
            location.zone());
  }

  /** Takes frames in any order, stamped at the middle of their interval. */
  public void add(Frame frame) {
    long slot = Math.floorDiv(frame.timeMs(), SAMPLE_EVERY_MS);
    double leastUp = slot == lastSlot ? Double.NaN : leastSunFor(frame);
    if (Double.isNaN(leastUp)) {
      return;
    }
    lastSlot = slot;
    Instant time = Instant.ofEpochMilli(frame.timeMs());
    double offsetH = location.zone().getRules().getOffset(time).getTotalSeconds() / 3600.0;
    if (location.zone().getRules().isDaylightSavings(time)) {
      summerOffsetH = offsetH;
      summer.add(location, Sun.position(location, frame.timeMs()), leastUp);
    } else {
      winterOffsetH = offsetH;
      winter.add(location, Sun.position(location, frame.timeMs()), leastUp);
    }
    otherHemisphere.add(mirrored, Sun.position(mirrored, frame.timeMs()), leastUp);
  }

  /** What is wrong and its cure, as a sentence in lower case; empty when the sun fits. */
  public Optional<String> warning() {
    TimeShiftStatistics all = winter.plus(summer);
    if (!all.misfits() && !summer.misfits() && !winter.misfits()) {
      return Optional.empty();
    }
    if (summer.hasEnoughData() && winter.hasEnoughData() && clockChanges()) {
      return Optional.of(
          "the sun in this file peaks "
              + timing(summer.lateH())
              + " in summer and "
              + timing(winter.lateH())
              + " in winter: set file.zone to "
              + (summer.lateH() > winter.lateH()
                  ? "a zone with daylight saving, such as " + location.zone().getId()
                  : "a fixed offset, as its clock has no daylight saving"));
    }
    if (all.shiftExplains()) {
      return Optional.of("the sun in this file peaks " + timing(all.lateH()) + ": " + advice(all));
    }
    if (!all.misfitsBadly()) {
      return Optional.empty();
    }
    return Optional.of(
        otherHemisphere.shiftExplains() || !otherHemisphere.misfits()
            ? "the days in this file have the length of another latitude, or of the other"
                + " hemisphere: check location.latitude and its sign (north is positive)"
            : "this file has more light than the sun can give at this site, and no time zone"
                + " explains it: check location, the units and the sensor");
  }

  private boolean clockChanges() {
    return summer.fitsAtBest()
        && winter.fitsAtBest()
        && Math.abs(Math.abs(summer.lateH() - winter.lateH()) - 1) < 0.3;
  }

  private String advice(TimeShiftStatistics all) {
    double lateH = all.lateH();
    double zoneH = summer.samples() > winter.samples() ? summerOffsetH : winterOffsetH;
    double mirroredLongitudeH = Math.IEEEremainder(2 * location.longitudeDeg() / 15, 24);
    if (Math.abs(lateH) < 0.75) {
      return "set file.zone, or set file.stamp to say whether its times mark the start, middle or"
          + " end of each interval";
    }
    if (Math.abs(lateH - zoneH) < 0.3) {
      return "its times look like local time; set file.zone to " + location.zone().getId();
    }
    if (Math.abs(lateH + zoneH) < 0.3) {
      return "its times look like UTC; set file.zone to UTC";
    }
    return Math.abs(lateH - mirroredLongitudeH) < 0.5
        ? "check the sign of location.longitude (east is positive), or set file.zone"
        : "set file.zone, or check location.longitude";
  }

  private static String timing(double lateH) {
    String hours = BigDecimal.valueOf(Math.abs(lateH)).stripTrailingZeros().toPlainString();
    return lateH == 0 ? "on time" : hours + (lateH > 0 ? " h late" : " h early");
  }

  /**
   * The lowest cosine of the zenith at which the frame's light is plausible, or NaN in the dark.
   * The curves lie a little above the clearest skies measured.
   */
  private static double leastSunFor(Frame frame) {
    double ghiWm2 = Signal.GHI_WM2.screened(frame.get(Signal.GHI_WM2));
    if (ghiWm2 > LIT_WM2) {
      return Math.min(0.4, (ghiWm2 - 45) / 1250);
    }
    Signal facing = frame.has(Signal.DNI_WM2) ? Signal.DNI_WM2 : Signal.IRRADIANCE_WM2;
    double wm2 = facing.screened(frame.get(facing));
    return wm2 > LIT_WM2 ? 0.3 * Math.pow(Math.min(1, wm2 / 1000), 2.5) - 0.03 : Double.NaN;
  }
}
