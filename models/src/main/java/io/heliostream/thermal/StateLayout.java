package io.heliostream.thermal;

import io.heliostream.thermal.Structure.Term;

/**
 * Where each quantity lies in the state vector. Temperatures come first, in the order of the flow:
 * collector cells, outlet pipe, header, then the metal of each cell.
 */
record StateLayout(int cells, int pipeCells, boolean hasHeader, boolean hasMetal) {
  private static final int OUTLET_PIPE_CELLS = 5;

  static StateLayout of(Structure structure) {
    return new StateLayout(
        structure.cells(),
        structure.has(Term.OUTLET_PIPE) ? OUTLET_PIPE_CELLS : 0,
        structure.has(Term.HEADER),
        structure.has(Term.METAL));
  }

  int header() {
    return cells + pipeCells;
  }

  int fluidNodes() {
    return header() + (hasHeader ? 1 : 0);
  }

  int metal(int cell) {
    return fluidNodes() + cell;
  }

  int temperatures() {
    return fluidNodes() + (hasMetal ? cells : 0);
  }

  /** The optical gain over days, 1 when the field is as the model says. */
  int lastingGain() {
    return temperatures();
  }

  /** A passing departure from the lasting gain. */
  int passingGain() {
    return temperatures() + 1;
  }

  /** Unexplained heat, in W/m2. */
  int heat() {
    return temperatures() + 2;
  }

  int size() {
    return temperatures() + 3;
  }
}
