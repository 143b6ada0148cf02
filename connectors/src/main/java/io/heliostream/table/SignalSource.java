package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;

/**
 * Where a file keeps a signal.
 *
 * @param name the heading or tag
 * @param column of the value
 */
record SignalSource(Channel channel, String name, int column, Unit unit) {

  Signal signal() {
    return channel.signal();
  }

  SignalSource in(Unit other) {
    return new SignalSource(channel, name, column, other);
  }

  /** A generous bound on a value in the file's unit, allowing for a unit that was not declared. */
  double largestPossible() {
    return unit.basis() == Unit.Basis.PLAIN
        ? 2 * unit.invert(signal().max())
        : Double.POSITIVE_INFINITY;
  }
}
