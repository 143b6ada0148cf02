package io.heliostream.refitjob;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The last few days of readings with the sun up, a minute apart and packed, in under 100 KB.
 *
 * @param chunks in time order. Only the last is ever copied, and it is short
 */
public record Archive(List<Chunk> chunks) {
  static final Archive EMPTY = new Archive(List.of());

  private static final long SPACING_MS = 55_000;
  private static final long CHUNK_SPAN_MS = 3_600_000;
  private static final int MOST_CHUNKS = 72;
  private static final long LONGEST_AGE_MS = 21 * 86_400_000L;
  private static final short MISSING = Short.MIN_VALUE;
  private static final int SHORT_STEPS = 65_534;
  private static final List<Signal> SIGNALS =
      List.of(
          Signal.INLET_C,
          Signal.OUTLET_C,
          Signal.IRRADIANCE_WM2,
          Signal.DNI_WM2,
          Signal.AMBIENT_C,
          Signal.FOCUS,
          Signal.CLEANLINESS);

  /** Seconds since the chunk began, the flow as a float, and each other signal across its range. */
  private static final int ROW_BYTES = Short.BYTES + Float.BYTES + SIGNALS.size() * Short.BYTES;

  /** Up to an hour of readings. */
  public record Chunk(long startMs, long lastMs, byte[] rows) {}

  boolean wants(long timeMs) {
    return sinceLastMs(timeMs) >= SPACING_MS;
  }

  long sinceLastMs(long timeMs) {
    return chunks.isEmpty() ? Long.MAX_VALUE : timeMs - chunks.get(chunks.size() - 1).lastMs();
  }

  Archive with(Frame frame) {
    long timeMs = frame.timeMs();
    List<Chunk> next = new ArrayList<>(chunks);
    if (next.isEmpty() || timeMs - next.get(next.size() - 1).startMs() >= CHUNK_SPAN_MS) {
      next.removeIf(chunk -> timeMs - chunk.lastMs() > LONGEST_AGE_MS);
      if (next.size() == MOST_CHUNKS) {
        next.remove(0);
      }
      next.add(new Chunk(timeMs, timeMs, new byte[0]));
    }
    Chunk last = next.get(next.size() - 1);
    ByteBuffer rows = ByteBuffer.allocate(last.rows().length + ROW_BYTES).put(last.rows());
    rows.putShort((short) ((timeMs - last.startMs()) / 1000));
    rows.putFloat((float) frame.get(Signal.FLOW_M3H));
    SIGNALS.forEach(signal -> rows.putShort(pack(signal, frame.get(signal))));
    next.set(next.size() - 1, new Chunk(last.startMs(), timeMs, rows.array()));
    return new Archive(next);
  }

  /** Hands over the readings that are newer than a time. */
  void replay(long afterMs, Consumer<Frame> reader) {
    for (Chunk chunk : chunks) {
      ByteBuffer rows = ByteBuffer.wrap(chunk.rows());
      while (chunk.lastMs() > afterMs && rows.hasRemaining()) {
        long timeMs = chunk.startMs() + 1000L * rows.getShort();
        double[] values = Frame.blankValues();
        values[Signal.FLOW_M3H.index()] = rows.getFloat();
        SIGNALS.forEach(signal -> values[signal.index()] = unpack(signal, rows.getShort()));
        if (timeMs > afterMs) {
          reader.accept(new Frame(timeMs, values));
        }
      }
    }
  }

  private static short pack(Signal signal, double value) {
    double share = Math.max(0, Math.min(1, (value - signal.min()) / (signal.max() - signal.min())));
    return Double.isNaN(value)
        ? MISSING
        : (short) (Math.round(share * SHORT_STEPS) - Short.MAX_VALUE);
  }

  private static double unpack(Signal signal, short packed) {
    double share = (packed + Short.MAX_VALUE) / (double) SHORT_STEPS;
    return packed == MISSING ? Double.NaN : signal.min() + share * (signal.max() - signal.min());
  }
}
