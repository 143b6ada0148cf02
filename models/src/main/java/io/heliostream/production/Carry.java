package io.heliostream.production;

/**
 * The plant model's state between two time steps.
 *
 * @param fieldDeficitK how far the field has cooled below its working temperature
 * @param storedMwh the heat in the store
 * @param turbineChill from 0 for a running turbine to 1 for one that needs a full start
 */
public record Carry(double fieldDeficitK, double storedMwh, double turbineChill) {}
