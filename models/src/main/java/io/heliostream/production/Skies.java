package io.heliostream.production;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import java.util.List;

/**
 * Irradiance under a clear and an overcast sky at one instant. Any weather can be read as a mix of
 * them.
 */
public record Skies(Frame overcast, Frame clear) {
  /** Under thick cloud about a quarter of the clear sky's global irradiance gets through. */
  private static final double OVERCAST_SHARE = 0.25;

  private static final List<Signal> SUN_SIGNALS =
      List.of(Signal.IRRADIANCE_WM2, Signal.DNI_WM2, Signal.GHI_WM2, Signal.DHI_WM2);

  public static Skies at(Location location, FieldSpec field, long timeMs) {
    SunPosition sun = Sun.position(location, timeMs);
    Irradiance clear = ClearSky.MRM.at(location, timeMs, sun);
    double dullWm2 = OVERCAST_SHARE * clear.ghiWm2();
    return new Skies(
        frame(timeMs, field, sun, 0, dullWm2),
        frame(timeMs, field, sun, clear.dniWm2(), clear.dhiWm2()));
  }

  /** Whether a frame says how much sun reaches this kind of field. */
  public static boolean tellsSun(FieldSpec field, Frame frame) {
    return frame.has(Signal.DNI_WM2)
        || frame.has(Signal.GHI_WM2)
        || (field.type() == FieldType.FLAT_PLATE && frame.has(Signal.IRRADIANCE_WM2));
  }

  /**
   * What the field's sun sensor would read in some weather; NaN if that says nothing of the sun.
   */
  public static double sensedWm2(Location location, FieldSpec field, Frame weather) {
    return tellsSun(field, weather)
        ? AbsorbedIrradiance.sensedWm2(field, Sun.position(location, weather.timeMs()), weather)
        : Double.NaN;
  }

  public boolean isDark() {
    return clear.get(Signal.GHI_WM2) <= 0;
  }

  /** The sky with this share of the clear sky's beam: 0 is overcast and 1 is clear. */
  public Frame withSunshine(double share) {
    double[] values = Frame.blankValues();
    for (Signal signal : List.of(Signal.DNI_WM2, Signal.GHI_WM2, Signal.DHI_WM2)) {
      values[signal.index()] =
          Math.max(0, overcast.get(signal) + share * (clear.get(signal) - overcast.get(signal)));
    }
    return new Frame(clear.timeMs(), values);
  }

  /** Weather moved part of the way to a clear sky (up to 1) or to an overcast one (down to -1). */
  public Frame shifted(Frame weather, double shift) {
    Frame extreme = shift > 0 ? clear : overcast;
    Signal judge = SUN_SIGNALS.stream().filter(weather::has).findFirst().orElse(Signal.DNI_WM2);
    if (!(shift * (extreme.get(judge) - weather.get(judge)) > 0)) {
      return weather;
    }
    double[] values = weather.values().clone();
    for (Signal signal : SUN_SIGNALS) {
      values[signal.index()] +=
          Math.min(1, Math.abs(shift)) * (extreme.get(signal) - weather.get(signal));
    }
    return new Frame(weather.timeMs(), values);
  }

  private static Frame frame(
      long timeMs, FieldSpec field, SunPosition sun, double dniWm2, double dhiWm2) {
    double ghiWm2 = dhiWm2 + dniWm2 * Math.max(0, sun.up());
    double[] values = Frame.blankValues();
    values[Signal.DNI_WM2.index()] = dniWm2;
    values[Signal.GHI_WM2.index()] = ghiWm2;
    values[Signal.DHI_WM2.index()] = dhiWm2;
    values[Signal.IRRADIANCE_WM2.index()] =
        dniWm2 * field.cosIncidence(sun)
            + AbsorbedIrradiance.diffuseInPlaneWm2(field, dhiWm2, ghiWm2);
    return new Frame(timeMs, values);
  }
}
