package io.heliostream.login;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * Counts wrong passwords in leaky buckets: for a name from one address, for an address, and for a
 * name. The first is the smallest, so one address cannot block a name for everyone else.
 */
final class GuessLimit {
  /** Each bucket forgets one wrong password in this time. */
  static final long LEAK_MS = 30_000;

  static final int FOR_NAME_AT_ADDRESS = 10;
  static final int FOR_NAME_OR_ADDRESS = 50;
  private static final int MOST_BUCKETS = 100_000;

  private record Bucket(String address, String name, int size) {}

  private final LongSupplier clockMs;

  /** When each bucket will be empty; the one that was filled longest ago comes first. */
  private final Map<Bucket, Long> emptyAtMs = new LinkedHashMap<>();

  GuessLimit(LongSupplier clockMs) {
    this.clockMs = clockMs;
  }

  synchronized boolean allows(String address, String name) {
    long nowMs = clockMs.getAsLong();
    return buckets(address, name).stream()
        .allMatch(
            bucket -> emptyAtMs.getOrDefault(bucket, nowMs) - nowMs <= (bucket.size - 1) * LEAK_MS);
  }

  synchronized void countWrong(String address, String name) {
    long nowMs = clockMs.getAsLong();
    for (Bucket bucket : buckets(address, name)) {
      long fromMs = Math.max(nowMs, Objects.requireNonNullElse(emptyAtMs.remove(bucket), nowMs));
      emptyAtMs.put(bucket, fromMs + LEAK_MS);
    }
    while (emptyAtMs.size() > MOST_BUCKETS) {
      emptyAtMs.remove(emptyAtMs.keySet().iterator().next());
    }
  }

  private static List<Bucket> buckets(String address, String name) {
    return List.of(
        new Bucket(address, name, FOR_NAME_AT_ADDRESS),
        new Bucket(address, "", FOR_NAME_OR_ADDRESS),
        new Bucket("", name, FOR_NAME_OR_ADDRESS));
  }
}
