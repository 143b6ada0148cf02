package io.heliostream.nowcast;

/**
 * What was known of the sun at one time ahead.
 *
 * @param persistedWm2 the forecast from the past alone, which the nowcast has to beat
 * @param terms in W/m2: the newest nowcast less that forecast; its correction to the sensor's
 *     level; and the same two for the mean of the nowcasts before it
 * @param changing from 0, when the nowcast says little more than its own noise, to 1
 */
public record LeadSample(long atMs, double persistedWm2, double[] terms, double changing) {}
