package io.heliostream.yieldjob;

import io.heliostream.markov.Climatology;
import io.heliostream.markov.Quantity;

/** The source of a plant's actual yield. */
public enum Basis {
  /** The plant's own {@code energy_mwh}. */
  METER,
  /** The field's heat, from its flow and temperatures. */
  HEAT,
  DNI;

  /** Where a plant starts. It moves from heat to its meter when that first reports. */
  static Basis suiting(Climatology climatology) {
    if (climatology.quantity() == Quantity.DNI) {
      return DNI;
    }
    return climatology.hourlyHeatMwh() == null ? METER : HEAT;
  }
}
