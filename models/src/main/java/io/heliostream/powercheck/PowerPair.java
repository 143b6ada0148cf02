package io.heliostream.powercheck;

/**
 * The mean powers of a valid interval.
 *
 * @param estimatedW with no safety factor
 * @param beamMeasured whether the beam came from sensors and not from a model
 */
public record PowerPair(
    long endMs, Formula formula, double measuredW, double estimatedW, boolean beamMeasured) {}
