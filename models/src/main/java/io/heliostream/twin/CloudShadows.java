package io.heliostream.twin;

import io.heliostream.field.FieldSpec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Clouds that cross the field at a steady speed. The weather is that of the upwind edge, and every
 * place downwind has it later, so each row and the sun sensor see a different sky.
 */
final class CloudShadows {
  /** The ground that a field covers, over its aperture. */
  private static final double GROUND_PER_APERTURE = 2.5;

  private static final int PLACES_PER_ROW = 3;

  private record Past(double atS, FieldIrradiance light) {}

  private final Deque<Past> past = new ArrayDeque<>();
  private final double crossingS;
  private final double sensorPlace;
  private double nowS;

  /**
   * At an infinite speed the whole field has one sky. The seed places the sensor along the wind.
   */
  CloudShadows(FieldSpec field, TwinSpec spec) {
    crossingS = Math.sqrt(field.apertureM2() * GROUND_PER_APERTURE) / spec.cloudSpeedMs();
    sensorPlace = new SplittableRandom(spec.seed()).nextDouble();
  }

  /** Moves on by a step, over which the upwind edge has this light. */
  void pass(double dtS, FieldIrradiance upwind) {
    nowS += dtS;
    past.addFirst(new Past(nowS, upwind));
    while (past.getLast().atS() < nowS - crossingS - 2 * dtS) {
      past.removeLast();
    }
  }

  double effectiveWm2(int row) {
    double sumWm2 = 0;
    for (int i = 0; i < PLACES_PER_ROW; i++) {
      sumWm2 += at((row + (i + 0.5) / PLACES_PER_ROW) / RowNetwork.COUNT).effectiveWm2();
    }
    return sumWm2 / PLACES_PER_ROW;
  }

  /** The light at the sensor while the upwind edge has the light given. */
  FieldIrradiance atSensor(FieldIrradiance upwind) {
    return crossingS == 0 || past.isEmpty() ? upwind : at(sensorPlace);
  }

  /** A place runs from 0 at the upwind edge to 1 at the other. */
  private FieldIrradiance at(double place) {
    double thenS = nowS - place * crossingS;
    Past later = past.getFirst();
    for (Past earlier : past) {
      if (earlier.atS() <= thenS && earlier.atS() < later.atS()) {
        return later
            .light()
            .toward(earlier.light(), (later.atS() - thenS) / (later.atS() - earlier.atS()));
      }
      later = earlier;
    }
    return later.light();
  }
}
