package io.heliostream.field;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A fluid's property as a function of temperature, constant outside its range. Every step of a
 * simulation waits for it, so it avoids divisions and {@code Math.min}, which are slow.
 */
interface FluidProperty {
  double at(double temperatureC);

  /** Through the values at the lowest, middle and highest temperature of the range. */
  static FluidProperty parabola(double lowC, double highC, double low, double middle, double high) {
    double middleC = (lowC + highC) / 2;
    double perHalfRangeK = 2 / (highC - lowC);
    double slope = (high - low) / 2;
    double bend = (high + low) / 2 - middle;
    return temperatureC -> {
      double free = (temperatureC - middleC) * perHalfRangeK;
      double x = free < -1 ? -1 : free > 1 ? 1 : free;
      return middle + x * (slope + x * bend);
    };
  }

  /** Linear between the rows of a table. */
  static FluidProperty interpolated(
      List<HeatTransferFluid.Point> table, ToDoubleFunction<HeatTransferFluid.Point> column) {
    double[] knotsC = table.stream().mapToDouble(HeatTransferFluid.Point::temperatureC).toArray();
    double[] values = table.stream().mapToDouble(column).toArray();
    if (knotsC.length < 2) {
      throw new IllegalArgumentException("a fluid's table needs at least two rows");
    }
    double[] slopes = new double[knotsC.length];
    for (int i = 0; i + 1 < knotsC.length; i++) {
      if (!(knotsC[i + 1] > knotsC[i])) {
        throw new IllegalArgumentException("the temperatures of a fluid's table must rise");
      }
      slopes[i] = (values[i + 1] - values[i]) / (knotsC[i + 1] - knotsC[i]);
    }
    return temperatureC -> {
      if (temperatureC <= knotsC[0]) {
        return values[0];
      }
      int row = 0;
      while (row + 1 < knotsC.length && knotsC[row + 1] <= temperatureC) {
        row++;
      }
      return values[row] + slopes[row] * (temperatureC - knotsC[row]);
    };
  }
}
