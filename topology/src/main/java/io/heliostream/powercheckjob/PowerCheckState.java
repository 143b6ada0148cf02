package io.heliostream.powercheckjob;

import io.heliostream.output.PowerCheckStatus;
import io.heliostream.powercheck.Interval;
import io.heliostream.powercheck.PowerPair;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the live power check remembers.
 *
 * @param basis a digest of the settings under which the rest was worked out
 * @param hour the latest clock hour, perhaps unfinished
 * @param pairs the valid hours within the rolling window
 * @param hoursUnmet for how many valid hours in a row the check has not been met
 * @param status the latest message
 */
public record PowerCheckState(
    String basis,
    @Nullable Interval hour,
    List<PowerPair> pairs,
    int hoursUnmet,
    @Nullable PowerCheckStatus status) {

  public static final PowerCheckState START = new PowerCheckState("", null, List.of(), 0, null);
}
