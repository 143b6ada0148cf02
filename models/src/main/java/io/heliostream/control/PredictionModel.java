package io.heliostream.control;

import io.heliostream.prediction.Rollout;

/**
 * The estimated field with the inputs that are held while looking ahead.
 *
 * @param flowM3h where the pump starts from
 * @param passageS how long heat takes to cross the field at the middle flow
 * @param holdS how long a command stays in force
 */
record PredictionModel(
    Rollout rollout, double inletC, double focus, double flowM3h, double passageS, double holdS) {

  void step(double seconds, double stepM3h, double sunWm2) {
    rollout.step(seconds, stepM3h, sunWm2, inletC, focus);
  }
}
