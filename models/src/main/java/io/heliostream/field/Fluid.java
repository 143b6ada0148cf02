package io.heliostream.field;

/** Four common fluids, as constants. {@link HeatTransferFluid} describes any fluid. */
public enum Fluid {
  WATER,
  PROPYLENE_GLYCOL_30,
  PROPYLENE_GLYCOL_50,
  THERMINOL_VP1;

  HeatTransferFluid medium() {
    return switch (this) {
      case WATER -> HeatTransferFluid.WATER;
      case PROPYLENE_GLYCOL_30 -> HeatTransferFluid.PROPYLENE_GLYCOL_30;
      case PROPYLENE_GLYCOL_50 -> HeatTransferFluid.PROPYLENE_GLYCOL_50;
      case THERMINOL_VP1 -> HeatTransferFluid.THERMINOL_VP1;
    };
  }

  /** The name in site files. */
  public String key() {
    return medium().key();
  }

  public double freezingC() {
    return medium().freezingC();
  }

  public double densityKgm3(double temperatureC) {
    return medium().densityKgm3(temperatureC);
  }

  public double heatCapacityJkgk(double temperatureC) {
    return medium().heatCapacityJkgk(temperatureC);
  }

  /** Density times heat capacity. */
  public double heatCapacityJm3k(double temperatureC) {
    return medium().heatCapacityJm3k(temperatureC);
  }

  /** Heat carried off by a flow that is metered at the inlet. */
  public double heatW(double flowM3h, double inletC, double outletC) {
    return medium().heatW(flowM3h, inletC, outletC);
  }
}
