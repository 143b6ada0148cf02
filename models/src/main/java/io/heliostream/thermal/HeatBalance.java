package io.heliostream.thermal;

import io.heliostream.estimation.StateProcess;
import io.heliostream.thermal.Structure.Term;
import java.util.Arrays;

/**
 * The heat balance of a field, for each square metre of aperture (Frolke eq. 10.13, 10.15, 10.16).
 *
 * <pre>
 * C dT/dt = N a (in - out) + gain S + heat - a1 (Tf - Ta) - a2 (Tf - Ta)^2 - a8 (Tf - Ta)^4
 * out = T + slope (T - in),  Tf = (in + out) / 2
 * </pre>
 *
 * Here a is the flow's heat capacity rate and S the absorbed sun. A slope of 0 is the paper's model
 * To and 1 is its Tf. Heat only travels downstream, so an implicit step is one sweep along the
 * flow, and so is a product with its Jacobian.
 */
final class HeatBalance implements StateProcess {

  /** Below a flow that carries about what the cell loses, a cell has no profile along the flow. */
  private static final double LEAST_CARRYING_WM2K = 0.5;

  private final StateLayout layout;
  private final Disturbances disturbances;
  private final OutletPipe outletPipe;
  private final double a1Wm2k;
  private final double a2Wm2k2;
  private final double a8Wm2k4;
  private final double fluidJm2k;
  private final double metalJm2k;
  private final double metalToFluidWm2k;
  private final double fullSlope;
  private final NodeWeights cell = new NodeWeights();
  private final NodeWeights metal = new NodeWeights();
  private final double[] lossSlopeWm2k;
  private final double[] inflowRow;
  private final double[] sourceRow;
  private final double[] upstreamRow;

  private double inletC;
  private double ambientC;
  private double absorbedWm2;
  private double carryingWm2k;
  private double flowLm2s;
  private double flowing;
  private double slope;
  private double inflowShare;

  private double cellInflow;
  private double cellSource;

  HeatBalance(ThermalModel model) {
    layout = StateLayout.of(model.structure());
    disturbances = new Disturbances(model, layout);
    a1Wm2k = model.get(Parameter.A1_WM2K);
    a2Wm2k2 = model.get(Parameter.A2_WM2K2);
    a8Wm2k4 = model.get(Parameter.A8_WM2K4);
    metalJm2k = model.get(Parameter.CAPACITY_JM2K) * model.get(Parameter.METAL_SHARE);
    fluidJm2k = model.get(Parameter.CAPACITY_JM2K) - metalJm2k;
    metalToFluidWm2k = model.get(Parameter.METAL_TO_FLUID_WM2K);
    fullSlope = model.structure().has(Term.LINEAR_PROFILE) ? 1 : model.get(Parameter.PROFILE_SLOPE);
    outletPipe = new OutletPipe(model, layout);
    lossSlopeWm2k = new double[layout.cells()];
    inflowRow = new double[layout.size()];
    sourceRow = new double[layout.size()];
    upstreamRow = new double[layout.size()];
  }

  /** Sets the inputs, as means over the next step. */
  void drive(
      double inletC, double ambientC, double absorbedWm2, double carryingWm2k, double flowLm2s) {
    this.inletC = inletC;
    this.ambientC = ambientC;
    this.absorbedWm2 = absorbedWm2;
    this.carryingWm2k = carryingWm2k;
    this.flowLm2s = flowLm2s;
    double carriedWm2k = carryingWm2k * layout.cells();
    double lostWm2k = a1Wm2k + LEAST_CARRYING_WM2K;
    flowing = carriedWm2k >= lostWm2k ? 1 : carriedWm2k / lostWm2k;
    slope = fullSlope * flowing;
    inflowShare = (1 - fullSlope) / 2 * flowing;
  }

  /** Sets the inlet at the end of a step, which a sloped profile passes straight to the outlet. */
  void setInletC(double value) {
    inletC = value;
  }

  void copyInputsFrom(HeatBalance other) {
    drive(other.inletC, other.ambientC, other.absorbedWm2, other.carryingWm2k, other.flowLm2s);
  }

  /** Lays the cells on a straight line from the inlet to the outlet, if anything flows. */
  void layProfile(double[] x, double outletC) {
    double perCellK = flowing * (outletC - inletC) / layout.cells();
    for (int j = 0; j < layout.cells(); j++) {
      x[j] = outletC - perCellK * (layout.cells() - 1 - j + slope / (1 + slope));
      if (layout.hasMetal()) {
        x[layout.metal(j)] = x[j] + absorbedWm2 / metalToFluidWm2k / 2;
      }
    }
  }

  /** From 0 at rest to 1 when the flow carries more than the cells lose. */
  double flowing() {
    return flowing;
  }

  Disturbances disturbances() {
    return disturbances;
  }

  @Override
  public int size() {
    return layout.size();
  }

  @Override
  public void advance(double[] x, double seconds) {
    prepare(seconds);
    double gain = x[layout.lastingGain()] + x[layout.passingGain()];
    double sourceWm2 = gain * absorbedWm2 + x[layout.heat()] + a1Wm2k * ambientC;
    double in = inletC;
    double upstream = inletC;
    double passedOn = (1 + slope) * cellInflow - slope;
    for (int j = 0; j < layout.cells(); j++) {
      double start = x[j];
      // The small second-order loss is taken at the start of the step, which keeps the sweep
      // linear.
      double surfaceC = layout.hasMetal() ? x[layout.metal(j)] : between(start, upstream);
      double aboveK = surfaceC - ambientC;
      double secondWm2k = a2Wm2k2 * Math.abs(aboveK);
      double fourthWm2k = a8Wm2k4 * Math.abs(aboveK) * aboveK * aboveK;
      lossSlopeWm2k[j] = 2 * secondWm2k + 4 * fourthWm2k;
      double netWm2 = sourceWm2 - (secondWm2k + fourthWm2k) * aboveK;
      double metalMean = metal.own * surfaceC + metal.perWm2 * netWm2;
      double withoutInflow =
          cell.own * start + cellSource * (layout.hasMetal() ? metalMean : netWm2);
      double mean = withoutInflow + cellInflow * in;
      if (layout.hasMetal()) {
        metalMean += metal.perWm2 * metalToFluidWm2k * between(mean, in);
        x[layout.metal(j)] += metal.reach * (metalMean - surfaceC);
      }
      x[j] = start + cell.reach * (mean - start);
      in = (1 + slope) * withoutInflow + passedOn * in;
      upstream = start;
    }
    outletPipe.advance(x, in);
    disturbances.advance(x, seconds, flowing);
  }

  @Override
  public void applyJacobian(double[][] rows) {
    double[] lasting = rows[layout.lastingGain()];
    double[] passing = rows[layout.passingGain()];
    double[] heat = rows[layout.heat()];
    for (int k = 0; k < sourceRow.length; k++) {
      sourceRow[k] = (lasting[k] + passing[k]) * absorbedWm2 + heat[k];
      inflowRow[k] = 0;
      upstreamRow[k] = 0;
    }
    for (int j = 0; j < layout.cells(); j++) {
      if (layout.hasMetal()) {
        sweepCellAndMetal(rows[j], rows[layout.metal(j)], lossSlopeWm2k[j]);
      } else {
        sweepCell(rows[j], lossSlopeWm2k[j]);
      }
    }
    outletPipe.applyJacobian(rows, inflowRow);
    disturbances.applyJacobian(rows);
  }

  @Override
  public void addNoise(double[][] covariance) {
    disturbances.addNoise(covariance);
  }

  @Override
  public double output(double[] x) {
    if (layout.hasHeader()) {
      return x[layout.header()];
    }
    double out = inletC;
    for (int j = 0; j < layout.header(); j++) {
      out = x[j] + slopeOf(j) * (x[j] - out);
    }
    return out;
  }

  @Override
  public void outputGradient(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    if (layout.hasHeader()) {
      gradient[layout.header()] = 1;
      return;
    }
    double weight = 1;
    for (int j = layout.header() - 1; j >= 0; j--) {
      gradient[j] = weight * (1 + slopeOf(j));
      weight *= -slopeOf(j);
    }
  }

  /** The hottest fluid anywhere, which a cell holds at its downstream end. */
  double hottestC(double[] x) {
    double hottest = output(x);
    double upstream = inletC;
    for (int j = 0; j < layout.cells(); j++) {
      hottest = Math.max(hottest, x[j] + Math.max(0, slope / (1 + slope) * (x[j] - upstream)));
      upstream = x[j];
    }
    return hottest;
  }

  double capacityJm2k() {
    return fluidJm2k + metalJm2k;
  }

  double lossWm2(double aboveAmbientK) {
    double sizeK = Math.abs(aboveAmbientK);
    return (a1Wm2k + a2Wm2k2 * sizeK + a8Wm2k4 * sizeK * sizeK * sizeK) * aboveAmbientK;
  }

  private double slopeOf(int node) {
    return node < layout.cells() ? slope : OutletPipe.SLOPE * flowing;
  }

  private double between(double cellC, double inflowC) {
    return cellC + inflowShare * (inflowC - cellC);
  }

  private void prepare(double seconds) {
    double lossWm2k = a1Wm2k;
    if (layout.hasMetal()) {
      metal.prepare(seconds / metalJm2k, metalToFluidWm2k + a1Wm2k);
      lossWm2k = metalToFluidWm2k * (1 - metal.perWm2 * metalToFluidWm2k);
    }
    double throughWm2k = carryingWm2k * layout.cells() * (1 + slope);
    cell.prepare(seconds / fluidJm2k, throughWm2k + lossWm2k * (1 - inflowShare));
    cellInflow = cell.perWm2 * (throughWm2k - lossWm2k * inflowShare);
    cellSource = cell.perWm2 * (layout.hasMetal() ? metalToFluidWm2k : 1);
    outletPipe.prepare(seconds, flowLm2s, flowing);
  }

  private void sweepCell(double[] row, double lossSlope) {
    for (int k = 0; k < row.length; k++) {
      double net = sourceRow[k] - lossSlope * between(row[k], upstreamRow[k]);
      double mean = cell.own * row[k] + cellSource * net + cellInflow * inflowRow[k];
      upstreamRow[k] = row[k];
      row[k] += cell.reach * (mean - row[k]);
      inflowRow[k] = mean + slope * (mean - inflowRow[k]);
    }
  }

  private void sweepCellAndMetal(double[] row, double[] metalRow, double lossSlope) {
    double metalOwn = metal.own - metal.perWm2 * lossSlope;
    double fromFluid = metal.perWm2 * metalToFluidWm2k;
    for (int k = 0; k < row.length; k++) {
      double metalMean = metalOwn * metalRow[k] + metal.perWm2 * sourceRow[k];
      double mean = cell.own * row[k] + cellSource * metalMean + cellInflow * inflowRow[k];
      metalMean += fromFluid * between(mean, inflowRow[k]);
      metalRow[k] += metal.reach * (metalMean - metalRow[k]);
      row[k] += cell.reach * (mean - row[k]);
      inflowRow[k] = mean + slope * (mean - inflowRow[k]);
    }
  }
}
