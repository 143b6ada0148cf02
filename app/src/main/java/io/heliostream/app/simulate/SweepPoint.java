package io.heliostream.app.simulate;

import io.heliostream.control.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * What one controller delivered at one setpoint.
 *
 * @param setpointC null if it followed the site's least delivery temperature
 * @param meanC the flow-weighted mean of the outlet
 * @param exceededC the outlet temperature that 95% of the heat exceeded
 * @param netHeatMwh the heat less the pump's energy
 */
record SweepPoint(
    Strategy controller,
    @Nullable Double setpointC,
    double meanC,
    double exceededC,
    double netHeatMwh) {}
