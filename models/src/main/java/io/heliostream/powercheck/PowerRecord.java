package io.heliostream.powercheck;

import io.heliostream.signal.Signal;
import java.util.Set;

/**
 * One record, as a power check sees it.
 *
 * @param windMs NaN where it is not measured
 * @param breaks the restrictions that this record alone breaks
 * @param faulty the needed signals that are missing or have failed
 */
public record PowerRecord(
    long timeMs,
    OperatingPoint point,
    double windMs,
    Set<Restriction> breaks,
    Set<Signal> faulty) {}
