package io.heliostream.powercheck;

/**
 * What a power check needs of one record; also the sum or the mean of several. Irradiance is in the
 * collector plane.
 *
 * @param powerW the measured heat
 * @param fluidC the mean of inlet and outlet
 * @param split 1 where a model split global irradiance into beam and diffuse, otherwise 0
 * @param transposed 1 where diffuse irradiance was worked out from a horizontal sensor, otherwise 0
 */
public record OperatingPoint(
    double powerW,
    double beamWm2,
    double diffuseWm2,
    double beamModifier,
    double fluidC,
    double ambientC,
    double split,
    double transposed) {

  static final OperatingPoint ZERO = new OperatingPoint(0, 0, 0, 0, 0, 0, 0, 0);

  public double globalWm2() {
    return beamWm2 + diffuseWm2;
  }

  boolean isComplete() {
    return !Double.isNaN(powerW + globalWm2() + fluidC + ambientC);
  }

  OperatingPoint plus(OperatingPoint other) {
    return new OperatingPoint(
        powerW + other.powerW,
        beamWm2 + other.beamWm2,
        diffuseWm2 + other.diffuseWm2,
        beamModifier + other.beamModifier,
        fluidC + other.fluidC,
        ambientC + other.ambientC,
        split + other.split,
        transposed + other.transposed);
  }

  OperatingPoint over(double count) {
    return new OperatingPoint(
        powerW / count,
        beamWm2 / count,
        diffuseWm2 / count,
        beamModifier / count,
        fluidC / count,
        ambientC / count,
        split / count,
        transposed / count);
  }
}
