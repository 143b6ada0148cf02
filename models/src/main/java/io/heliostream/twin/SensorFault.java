package io.heliostream.twin;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A fault that changes what one sensor reports. It is mutable, and belongs to one run. */
public final class SensorFault {
  private static final double SLIP_LAG_S = 120;

  /** How the reading goes wrong, and what the size of the fault means. */
  public enum Kind {
    /** It repeats the value that it had. */
    FROZEN,
    ZERO,
    /** The size is added. */
    OFFSET,
    /** The size is added in each hour. */
    DRIFT,
    /** The size is a factor. */
    SCALE,
    /** The size is a standard deviation. */
    NOISE,
    SILENCE,
    /** A thermometer leaves its well. The size is the share of the way to the air's temperature. */
    SLIP,
    /** The inlet and the outlet change places. */
    SWAP
  }

  private final Signal signal;
  private final Kind kind;
  private final double size;
  private final Random random;
  private @Nullable Frame first;

  public SensorFault(Signal signal, Kind kind, double size, long seed) {
    this.signal = signal;
    this.kind = kind;
    this.size = size;
    this.random = new Random(seed);
  }

  /** What arrives in place of a sound reading. The fault begins with the first call. */
  public Frame apply(Frame sound) {
    Frame onset = first != null ? first : sound;
    first = onset;
    double sinceS = (sound.timeMs() - onset.timeMs()) / 1000.0;
    double value = sound.get(signal);
    double faulty =
        switch (kind) {
          case FROZEN -> onset.get(signal);
          case ZERO -> 0;
          case OFFSET -> value + size;
          case DRIFT -> value + size * sinceS / 3600;
          case SCALE -> value * size;
          case NOISE -> value + size * random.nextGaussian();
          case SILENCE -> Double.NaN;
          case SLIP ->
              value
                  + size * Math.expm1(-sinceS / SLIP_LAG_S) * (value - sound.get(Signal.AMBIENT_C));
          case SWAP -> sound.get(Signal.INLET_C);
        };
    if (kind == Kind.SWAP) {
      return sound.with(Signal.OUTLET_C, faulty).with(Signal.INLET_C, sound.get(Signal.OUTLET_C));
    }
    // A transmitter of flow or light gives nothing below zero.
    boolean signed = signal != Signal.FLOW_M3H && !signal.isIrradiance();
    return sound.with(
        signal,
        Double.isNaN(faulty) ? faulty : Sensors.rounded(signed ? faulty : Math.max(0, faulty)));
  }
}
