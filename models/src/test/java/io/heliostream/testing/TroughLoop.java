package io.heliostream.testing;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A test loop of one trough on an east-west axis, run through steps in flow, inlet and focus. It
 * shares no equations with the filter or the twin: parcels of oil move along a steel tube with no
 * mixing, and its optics and losses differ from the typical datasheet.
 */
public final class TroughLoop {
  public static final Location LOCATION =
      new Location(37.09, -2.36, 500, ZoneId.of("Europe/Madrid"));

  /** What a site file with no datasheet says of it. */
  public static final FieldSpec FIELD =
      new FieldSpec(
          FieldType.TROUGH,
          410,
          0,
          90,
          HeatTransferFluid.valueOf("SYLTHERM_800"),
          FieldSpec.typicalVolumeM3(FieldType.TROUGH, 410),
          Collector.typical(FieldType.TROUGH));

  private static final int PARCELS = 50;

  /** The parcels at each end that lie in plain pipe. */
  private static final int IN_PIPE = 4;

  private static final double M2_PER_PARCEL = FIELD.apertureM2() / (PARCELS - 2 * IN_PIPE);
  private static final double WALL_TO_OIL_WM2K = 35;
  private static final double AMBIENT_C = 22;
  private static final double TYPICAL_STEEL_JM2K = 3200;
  private static final double PARCEL_DENSITY_KGM3 = 750;

  private final Random random;
  private final double parcelKg;
  private final double wallJk;
  private final double[] oilC = new double[PARCELS];
  private final double[] wallC = new double[PARCELS];
  private double movedParcels;
  private double leftC;

  /** The oil and the steel are given as multiples of a typical field's. */
  public TroughLoop(double volumeFactor, double steelFactor, long seed) {
    random = new Random(seed);
    parcelKg = volumeFactor * FIELD.volumeM3() * PARCEL_DENSITY_KGM3 / PARCELS;
    wallJk = steelFactor * TYPICAL_STEEL_JM2K * FIELD.apertureM2() / PARCELS;
  }

  /** Six hours of tests from 09:00 UTC on each day, with a step every 3 to 20 minutes. */
  public List<Frame> days(int days, int everyS) {
    List<Frame> frames = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      run(TwinRun.START_MS + (24L * day + 9) * 3_600_000, everyS, frames);
    }
    return frames;
  }

  private void run(long startMs, int everyS, List<Frame> frames) {
    double[] wanted = {3, 160, 0};
    double flowKgs = wanted[0];
    double inletC = wanted[1];
    double focus = wanted[2];
    Arrays.fill(oilC, inletC);
    Arrays.fill(wallC, inletC);
    leftC = inletC;
    double sensorC = inletC;
    int nextStepS = 300;
    double cos = 0;
    double dniWm2 = 0;
    for (int s = 0; s <= 6 * 3600; s++) {
      if (s == nextStepS) {
        choose(wanted);
        nextStepS += 180 + random.nextInt(1020);
      }
      if (s % 10 == 0) {
        SunPosition sun = Sun.position(LOCATION, startMs + 1000L * s);
        cos = FIELD.cosIncidence(sun);
        dniWm2 = 1050 * Math.exp(-0.13 / sun.up());
      }
      flowKgs += (wanted[0] - flowKgs) / 6;
      inletC += (wanted[1] - inletC) / 60;
      focus += (wanted[2] - focus) / 4;
      double angleDeg = Math.toDegrees(Math.acos(cos));
      // Dudley's modifier for the LS-2, and the light that is lost off the end of a short loop.
      double modifier = cos + 8.84e-4 * angleDeg - 5.369e-5 * angleDeg * angleDeg;
      double lit = 1 - 0.03 * Math.tan(Math.toRadians(angleDeg));
      second(flowKgs, inletC, 0.68 * dniWm2 * modifier * lit * focus);
      sensorC += (leftC + movedParcels * (oilC[PARCELS - 1] - leftC) - sensorC) / 6;
      if (s % everyS == 0) {
        frames.add(
            Frame.empty(startMs + 1000L * s)
                .with(Signal.INLET_C, inletC + 0.08 * random.nextGaussian())
                .with(Signal.OUTLET_C, sensorC + 0.08 * random.nextGaussian())
                .with(Signal.FLOW_M3H, noisy(3600 * flowKgs / FIELD.medium().densityKgm3(inletC)))
                .with(Signal.DNI_WM2, noisy(dniWm2))
                .with(Signal.AMBIENT_C, AMBIENT_C + 0.1 * random.nextGaussian())
                .with(Signal.FOCUS, wanted[2]));
      }
    }
  }

  /** Changes the flow in kg/s, the inlet or the focus. */
  private void choose(double[] wanted) {
    int which = wanted[2] == 0 ? 2 : random.nextInt(5) / 2;
    double share = random.nextDouble();
    wanted[which] =
        switch (which) {
          case 0 -> 2 + 3 * share;
          case 1 -> Math.max(150, Math.min(300, wanted[1] - 20 + 55 * share));
          default -> 1 - wanted[2];
        };
  }

  private void second(double flowKgs, double inletC, double absorbedWm2) {
    for (movedParcels += flowKgs / parcelKg; movedParcels >= 1; movedParcels--) {
      leftC = oilC[PARCELS - 1];
      System.arraycopy(oilC, 0, oilC, 1, PARCELS - 1);
      oilC[0] = inletC;
    }
    double filmWk = WALL_TO_OIL_WM2K * Math.pow(flowKgs / 3, 0.8) * M2_PER_PARCEL;
    for (int i = 0; i < PARCELS; i++) {
      double aboveK = wallC[i] - AMBIENT_C;
      double sunWm2 = i < IN_PIPE || i >= PARCELS - IN_PIPE ? 0 : absorbedWm2;
      double lossWm2 = 0.05 * aboveK + 2.5e-9 * Math.pow(aboveK, 4);
      double passedW = filmWk * (wallC[i] - oilC[i]);
      wallC[i] += (M2_PER_PARCEL * (sunWm2 - lossWm2) - passedW) / wallJk;
      oilC[i] += passedW / (parcelKg * FIELD.medium().heatCapacityJkgk(oilC[i]));
    }
  }

  private double noisy(double value) {
    return value * (1 + 0.004 * random.nextGaussian());
  }
}
