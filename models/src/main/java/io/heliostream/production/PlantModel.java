package io.heliostream.production;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An energy balance of a whole plant, for steps of up to an hour. With a power block its output is
 * net electricity; without one it is the heat delivered between the two temperatures.
 */
public record PlantModel(
    Location location,
    FieldSpec field,
    @Nullable PowerBlock powerBlock,
    double inletC,
    double outletC) {

  private static final double OIL_INLET_C = 293;
  private static final double OIL_OUTLET_C = 393;
  private static final double NETWORK_RETURN_C = 45;
  private static final double NETWORK_SUPPLY_C = 85;
  private static final double TYPICAL_AMBIENT_C = 15;

  /** The share of its temperature above ambient that a field has lost by midnight. */
  private static final double COOLED_BY_MIDNIGHT = 0.45;

  /** A plant at the usual temperatures of its kind: 293 to 393 C for troughs, else 45 to 85 C. */
  public static PlantModel of(Location location, FieldSpec field, @Nullable PowerBlock powerBlock) {
    return field.type() == FieldType.TROUGH
        ? new PlantModel(location, field, powerBlock, OIL_INLET_C, OIL_OUTLET_C)
        : new PlantModel(location, field, powerBlock, NETWORK_RETURN_C, NETWORK_SUPPLY_C);
  }

  /** The same plant run to another outlet temperature, with its inlet lowered if need be. */
  public PlantModel withOutletC(double setpointC) {
    double riseK = Math.min(outletC - inletC, setpointC / 2);
    return new PlantModel(
        location, field, powerBlock, Math.min(inletC, setpointC - riseK), setpointC);
  }

  /** The same plant somewhere else. */
  public PlantModel at(Location place) {
    return new PlantModel(place, field, powerBlock, inletC, outletC);
  }

  /** A plant at midnight, with an empty store: where a run starts when nothing is known. */
  public Carry atRest() {
    return new Carry(COOLED_BY_MIDNIGHT * Math.max(0, meanC() - TYPICAL_AMBIENT_C), 0, 1);
  }

  /**
   * Works out the geometry and optics once, so that runs at many cleanliness values are cheap.
   *
   * @param weather consecutive means, each stamped at the middle of its step. A step with no
   *     irradiance counts as dark, and one with no ambient temperature as 15 C
   * @param stepH the length of a step
   */
  public Exposure expose(List<Frame> weather, double stepH) {
    double[] absorbedWm2 = new double[weather.size()];
    double[] ambientC = new double[weather.size()];
    for (int i = 0; i < absorbedWm2.length; i++) {
      Frame frame = weather.get(i);
      absorbedWm2[i] =
          AbsorbedIrradiance.absorbedWm2(field, Sun.position(location, frame.timeMs()), frame);
      ambientC[i] = frame.getOr(Signal.AMBIENT_C, TYPICAL_AMBIENT_C);
    }
    return new Exposure(this, absorbedWm2, ambientC, stepH);
  }

  double meanC() {
    return (inletC + outletC) / 2;
  }
}
