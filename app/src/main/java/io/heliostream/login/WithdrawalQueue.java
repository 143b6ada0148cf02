package io.heliostream.login;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * Spaces the password checks that are made past the limit on guesses. Each address has its own
 * queue, so that a flood from one does not delay another.
 */
final class WithdrawalQueue {
  static final long SPACING_MS = 500;
  private static final int MOST_WAITING_AN_ADDRESS = 32;

  private final LongSupplier clockMs;
  private final Map<String, Long> freeAtMs = new HashMap<>();

  WithdrawalQueue(LongSupplier clockMs) {
    this.clockMs = clockMs;
  }

  /** How long to wait for this address's next turn. Empty when its queue is full. */
  synchronized OptionalLong reserveMs(String address) {
    long nowMs = clockMs.getAsLong();
    freeAtMs.values().removeIf(freeMs -> freeMs <= nowMs);
    long waitMs = freeAtMs.getOrDefault(address, nowMs) - nowMs;
    if (waitMs >= MOST_WAITING_AN_ADDRESS * SPACING_MS) {
      return OptionalLong.empty();
    }
    freeAtMs.put(address, nowMs + waitMs + SPACING_MS);
    return OptionalLong.of(waitMs);
  }
}
