package io.heliostream.gateway;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a nowcast is found in another party's JSON.
 *
 * @param values paths that together give the values, in order
 * @param issued where the time of issue is; without it a nowcast is dated by its arrival
 * @param times where each value's time or lead is, in the same order; null for even steps
 * @param unitS the seconds in one unit of a lead, or in one step; 0 if the times are absolute
 * @param firstS the lead of the first of some even steps
 */
public record NowcastTag(
    String topic,
    List<JsonPath> values,
    Scaling scaling,
    @Nullable JsonPath issued,
    @Nullable JsonPath times,
    double unitS,
    double firstS) {}
