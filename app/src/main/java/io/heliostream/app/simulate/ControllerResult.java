package io.heliostream.app.simulate;

import io.heliostream.control.Strategy;
import io.heliostream.report.Numbers;
import io.heliostream.twin.Score;

/**
 * What one trial scored.
 *
 * @param fallbackMinutes for how long the PI stood in for the MPC
 */
record ControllerResult(
    Strategy controller,
    double smoothing,
    Score allDays,
    Score brightDays,
    double protectMinutes,
    double fallbackMinutes) {

  String name() {
    return name(controller);
  }

  static String name(Strategy controller) {
    return switch (controller) {
      case MPC -> "MPC";
      case PI -> "Feedforward with PI";
      case PLANT_LAW -> "Plant's law";
    };
  }

  String shownSmoothing() {
    return controller == Strategy.PLANT_LAW ? "-" : Numbers.significant(smoothing, 2);
  }
}
