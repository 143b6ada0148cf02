package io.heliostream.intake;

/**
 * Statistics of the arrival of readings. Sets of signals are bit masks of the needed ones.
 *
 * @param count how many readings have been taken in
 * @param newestMs the newest stamp
 * @param spacingMs the time between that stamp and the one before
 * @param signals those that have come with the newest stamp
 * @param split whether they took more than one message
 * @param expected those of the stamp before, if they took more than one message
 */
public record Arrivals(
    long count, long newestMs, long spacingMs, int signals, boolean split, int expected) {
  static final Arrivals NONE = new Arrivals(0, IntakeState.NEVER, 0, 0, false, 0);

  /** Whether more messages with the newest stamp are likely to be on their way. */
  public boolean isPartial() {
    return (expected & ~signals) != 0;
  }

  Arrivals after(long timeMs, int brought) {
    if (timeMs > newestMs) {
      long spacing = newestMs == IntakeState.NEVER ? 0 : timeMs - newestMs;

      return new Arrivals(count + 1, timeMs, spacing, brought, false, split ? signals : 0);
    }
    int all = timeMs == newestMs ? signals | brought : signals;
    return new Arrivals(count + 1, newestMs, spacingMs, all, split || all != signals, expected);
  }
}
