package io.heliostream.cleaning;

/**
 * The value of one state, with its slopes: what a nearby state earns by following the same plan.
 *
 * @param byDirt MWh per unit of dirt on the section of each rank
 * @param byRate MWh per unit of that section's relative soiling rate
 */
record LinearValue(RankedSections state, double valueMwh, double[] byDirt, double[] byRate) {

  double at(RankedSections other) {
    double sumMwh = valueMwh;
    for (int rank = 0; rank < byDirt.length; rank++) {
      sumMwh +=
          byDirt[rank] * (other.dirt[rank] - state.dirt[rank])
              + byRate[rank] * (other.rate[rank] - state.rate[rank]);
    }
    return sumMwh;
  }
}
