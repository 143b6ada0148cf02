package io.heliostream.predictionjob;

/**
 * The outlet check's state in format 1. It is no longer updated, and remains so that programs which
 * name it still link. {@link io.heliostream.validation.ValidationState} holds each sensor's health.
 */
public record OutletWatch(
    double suspicion,
    double runningS,
    double lastC,
    double stillS,
    double pullC,
    double pullWhenStillC,
    double lively,
    int repeats) {
  static final OutletWatch START = new OutletWatch(0, 0, 0, 0, 0, 0, 0, 0);
}
