package io.heliostream.output;

import io.heliostream.powercheck.Restriction;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The rolling power check, after each hour of daylight.
 *
 * @param from with the next, the span of the clock hours that it covers
 * @param ratio measured over estimated power with the safety factor; absent with no valid hour
 * @param met absent with too few valid hours for a verdict
 * @param leftOut why the last hour does not count; absent if it does
 */
public record PowerCheckStatus(
    Instant time,
    Instant from,
    Instant to,
    @Nullable Double ratio,
    @Nullable Boolean met,
    int intervals,
    int formula,
    double safetyFactor,
    @Nullable Double measuredKw,
    @Nullable Double estimatedKw,
    @Nullable Restriction leftOut,
    String message)
    implements Output {}
