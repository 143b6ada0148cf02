package io.heliostream.scoring;

import io.heliostream.thermal.Drive;

/**
 * A reading of the outlet, with the inputs that held then.
 *
 * @param drive as the ISO model sees it
 * @param carryingWm2k the heat capacity rate of the flow
 * @param apertureWm2 the sun on the aperture
 */
record OutletSample(
    long timeMs,
    double outletC,
    Drive drive,
    double carryingWm2k,
    double apertureWm2,
    boolean pumping) {}
