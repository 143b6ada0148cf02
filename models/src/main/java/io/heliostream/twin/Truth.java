package io.heliostream.twin;

/**
 * The twin's true state, without sensor lag, noise or faults.
 *
 * @param effectiveWm2 the irradiance that reaches the absorber, after incidence and shading
 * @param heatJ heat delivered since the start
 * @param pumpJ electricity that the pump has used since the start
 */
public record Truth(
    double inletC,
    double outletC,
    double hottestRowC,
    double flowM3h,
    double focus,
    double effectiveWm2,
    double heatJ,
    double pumpJ) {}
