package io.heliostream.thermal;

/** The way from the collectors to the outlet sensor: cells of pipe, then a mixing header. */
final class OutletPipe {
  static final double SLOPE = 0.5;

  private final StateLayout layout;
  private final double cellLm2;
  private final double headerLm2;
  private final double standstillLagS;
  private final NodeWeights cell = new NodeWeights();
  private final NodeWeights header = new NodeWeights();

  private double stepS;
  private double flowLm2s;
  private double flowing;
  private double headerInflow;
  private double headerStandstill;
  private double settling;

  OutletPipe(ThermalModel model, StateLayout layout) {
    this.layout = layout;
    cellLm2 = model.get(Parameter.OUTLET_PIPE_LM2) / Math.max(1, layout.pipeCells());
    headerLm2 = model.get(Parameter.HEADER_LM2);
    standstillLagS = model.get(Parameter.STANDSTILL_LAG_S);
  }

  /** Pipes hold nothing but fluid, so they depend on the flow alone, which is often the same. */
  void prepare(double seconds, double nextFlowLm2s, double nextFlowing) {
    if (seconds == stepS && nextFlowLm2s == flowLm2s && nextFlowing == flowing) {
      return;
    }
    stepS = seconds;
    flowLm2s = nextFlowLm2s;
    flowing = nextFlowing;
    settling = InletPipe.settling(seconds, flowing);
    if (layout.pipeCells() > 0) {
      cell.prepare(seconds / cellLm2, flowLm2s * (1 + SLOPE * flowing));
    }
    if (layout.hasHeader()) {
      double standstillLm2s = (1 - flowing) * headerLm2 / standstillLagS;
      header.prepare(seconds / headerLm2, flowLm2s + standstillLm2s);
      headerInflow = header.perWm2 * flowLm2s;
      headerStandstill = header.perWm2 * standstillLm2s;
    }
  }

  /** Moves on, given the mean temperature that left the collectors. */
  void advance(double[] x, double inflowC) {
    double slope = SLOPE * flowing;
    double sensorC = x[layout.fluidNodes() - 1];
    // Written so that each cell waits for only one product and one sum from the cell before.
    double passedOn = (1 + slope) * (1 - cell.own) - slope;
    double in = inflowC;
    for (int j = layout.cells(); j < layout.header(); j++) {
      double start = x[j] + settling * (sensorC - x[j]);
      double mean = cell.own * start + (1 - cell.own) * in;
      x[j] = start + cell.reach * (mean - start);
      in = (1 + slope) * cell.own * start + passedOn * in;
    }
    if (layout.hasHeader()) {
      int j = layout.header();
      double mean =
          header.own * x[j] + headerInflow * in + headerStandstill * x[layout.cells() - 1];
      x[j] += header.reach * (mean - x[j]);
    }
  }

  /** The same sweep over the rows of a matrix. It overwrites {@code inflowRow}. */
  void applyJacobian(double[][] rows, double[] inflowRow) {
    for (int j = layout.cells(); j < layout.header(); j++) {
      sweepCell(rows[j], rows[layout.fluidNodes() - 1], inflowRow);
    }
    if (layout.hasHeader()) {
      sweepHeader(rows[layout.header()], rows[layout.cells() - 1], inflowRow);
    }
  }

  private void sweepCell(double[] row, double[] sensorRow, double[] inflowRow) {
    double slope = SLOPE * flowing;
    for (int k = 0; k < row.length; k++) {
      double start = row[k] + settling * (sensorRow[k] - row[k]);
      double mean = cell.own * start + (1 - cell.own) * inflowRow[k];
      row[k] = start + cell.reach * (mean - start);
      inflowRow[k] = mean + slope * (mean - inflowRow[k]);
    }
  }

  private void sweepHeader(double[] row, double[] lastCellRow, double[] inflowRow) {
    for (int k = 0; k < row.length; k++) {
      double mean =
          header.own * row[k] + headerInflow * inflowRow[k] + headerStandstill * lastCellRow[k];
      row[k] += header.reach * (mean - row[k]);
    }
  }
}
