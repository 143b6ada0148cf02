package io.heliostream.dayahead;

import io.heliostream.field.HeatTransferFluid;
import io.heliostream.production.PlantModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stratified store of hot water. When it is full there is no cold water left for the field.
 *
 * @param demandMw the heat drawn from it: one value, or one for each hour of the local day
 * @param coolingMw the heat that night cooling sheds; absent to take the field's own loss
 */
public record Tank(
    double volumeM3, double coldC, double hotC, List<Double> demandMw, @Nullable Double coolingMw) {
  private static final double JOULES_PER_MWH = 3.6e9;
  private static final double SUMMER_NIGHT_C = 13;

  public double capacityMwh() {
    double meanC = (coldC + hotC) / 2;
    return volumeM3
        * HeatTransferFluid.WATER.heatCapacityJm3k(meanC)
        * (hotC - coldC)
        / JOULES_PER_MWH;
  }

  double demandMwAt(int localHour) {
    return demandMw.get(localHour % demandMw.size());
  }

  /** Night cooling pumps the tank's water through the dark field. */
  double coolingMwThrough(PlantModel plant) {
    double lossWm2 = plant.field().collector().lossWm2((coldC + hotC) / 2 - SUMMER_NIGHT_C);
    return coolingMw != null ? coolingMw : Math.max(0, lossWm2) * plant.field().apertureM2() / 1e6;
  }
}
