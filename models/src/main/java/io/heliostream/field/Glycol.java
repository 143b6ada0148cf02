package io.heliostream.field;

import java.util.ArrayList;
import java.util.List;

/**
 * Glycol in water, by the polynomials of Melinder 2010 (Properties of Secondary Working Fluids for
 * Indirect Systems) with the coefficients that CoolProp lists. They hold from freezing to 100 C.
 */
final class Glycol {
  /** By mass. */
  static final double MOST_SHARE = 0.6;

  static final Glycol ETHYLENE =
      new Glycol(
          0.308462,
          31.728,
          new double[] {-15.25, -80.8, -133.4, -72.93, 100.6, 11.4},
          new double[][] {
            {1034, 131.1, 0.749, -106.2, -96.23, 489.1},
            {-0.4781, -0.6876, 0.7855, 1.229, -7.211},
            {-2.692e-3, 4.805e-3, -3.995e-3, -1.153e-2},
            {4.725e-6, 1.69e-6, 4.982e-5}
          },
          new double[][] {
            {3737, -1799, -993.3, 2610, 1537, -16180},
            {2.93, 10.46, 3.516, -1.189, -42.72},
            {-4.675e-3, -4.147e-2, 5.109e-2, -0.1643},
            {-1.389e-5, 1.847e-5, -7.138e-4}
          });

  static final Glycol PROPYLENE =
      new Glycol(
          0.307031,
          32.7083,
          new double[] {-13.25, -66.31, -109.4, -228.3, -340.9, 146.5},
          new double[][] {
            {1018, 76.04, -24.98, -155, -113.1, 234.2},
            {-0.5406, -0.945, 0.27, 2.829, -2.221},
            {-2.666e-3, 5.541e-3, -4.018e-3, -7.175e-3},
            {1.347e-5, -1.343e-5, 3.376e-5}
          },
          new double[][] {
            {3882, -1304, -1598, 353.9, 5000, -4959},
            {2.699, 5.07, 0.9534, 31.02, -71.35},
            {-1.659e-3, -4.752e-3, 0.1167, -0.295},
            {-1.032e-5, 1.522e-4, -4.87e-4}
          });

  private static final double HOTTEST_FITTED_C = 100;
  private static final double HOTTEST_C = 150;
  private static final int SPANS = 6;

  private final double baseShare;
  private final double baseC;
  private final double[] freezing;
  private final double[][] density;
  private final double[][] heatCapacity;

  /** Rows are powers of the temperature and columns of the share, both less their base. */
  private Glycol(
      double baseShare,
      double baseC,
      double[] freezing,
      double[][] density,
      double[][] heatCapacity) {
    this.baseShare = baseShare;
    this.baseC = baseC;
    this.freezing = freezing;
    this.density = density;
    this.heatCapacity = heatCapacity;
  }

  double freezingC(double share) {
    return Math.rint(10 * Math.min(0, polynomial(freezing, share - baseShare))) / 10;
  }

  /** Pressurised fields run hotter than the fit's range, so its last span is continued. */
  List<HeatTransferFluid.Point> table(double share) {
    double coldestC = freezingC(share);
    double spanK = (HOTTEST_FITTED_C - coldestC) / SPANS;
    List<HeatTransferFluid.Point> points = new ArrayList<>();
    for (int i = 0; i <= SPANS; i++) {
      double atC = coldestC + i * spanK;
      points.add(
          new HeatTransferFluid.Point(atC, at(density, share, atC), at(heatCapacity, share, atC)));
    }
    HeatTransferFluid.Point last = points.get(SPANS);
    HeatTransferFluid.Point before = points.get(SPANS - 1);
    double spans = (HOTTEST_C - HOTTEST_FITTED_C) / spanK;
    points.add(
        new HeatTransferFluid.Point(
            HOTTEST_C,
            last.densityKgm3() + spans * (last.densityKgm3() - before.densityKgm3()),
            last.heatCapacityJkgk()
                + spans * (last.heatCapacityJkgk() - before.heatCapacityJkgk())));
    return points;
  }

  private double at(double[][] coefficients, double share, double temperatureC) {
    double value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value * (temperatureC - baseC) + polynomial(coefficients[i], share - baseShare);
    }
    return value;
  }

  private static double polynomial(double[] coefficients, double x) {
    double value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value * x + coefficients[i];
    }
    return value;
  }
}
