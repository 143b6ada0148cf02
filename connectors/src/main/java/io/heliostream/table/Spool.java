package io.heliostream.table;

import io.heliostream.signal.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Sorted runs of frames in a temporary file: the first half of an external merge sort. It lets rows
 * come in any order, and be read many times, in bounded memory.
 */
final class Spool implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 14;

  /** Frames in time order, stored from {@code position} on. */
  record Run(long position, int frames, long firstMs, long lastMs) {}

  private final FileChannel channel;
  private final int width;
  private final int largestFrameBytes;

  /**
   * @param width how many values each frame has
   */
  Spool(int width) {
    this.width = width;
    this.largestFrameBytes = Long.BYTES * (2 + width / Long.SIZE + width);
    try {
      channel =
          FileChannel.open(
              Files.createTempFile("heliostream", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Stores each frame as its time, a bit for each signal present, and those values. */
  Run write(List<Frame> sorted) {
    try {
      long position = channel.position();
      ByteBuffer buffer = ByteBuffer.allocate(4 * BUFFER_BYTES + largestFrameBytes);
      for (Frame frame : sorted) {
        if (buffer.remaining() < largestFrameBytes) {
          drain(buffer);
        }
        buffer.putLong(frame.timeMs());
        double[] values = frame.values();
        for (int from = 0; from < width; from += Long.SIZE) {
          int maskAt = buffer.position();
          long mask = 0;
          buffer.putLong(mask);
          for (int i = from; i < Math.min(width, from + Long.SIZE); i++) {
            if (!Double.isNaN(values[i])) {
              mask |= 1L << (i - from);
              buffer.putDouble(values[i]);
            }
          }
          buffer.putLong(maskAt, mask);
        }
      }
      drain(buffer);
      return new Run(
          position, sorted.size(), sorted.get(0).timeMs(), sorted.get(sorted.size() - 1).timeMs());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  Iterator<Frame> read(Run run) {
    return new Iterator<>() {
      private final ByteBuffer buffer =
          ByteBuffer.allocate(BUFFER_BYTES + largestFrameBytes).limit(0);
      private long position = run.position;
      private int left = run.frames;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public Frame next() {
        if (buffer.remaining() < largestFrameBytes) {
          position += fill(buffer, position);
        }
        left--;
        long timeMs = buffer.getLong();
        double[] values = new double[width];
        Arrays.fill(values, Double.NaN);
        for (int from = 0; from < width; from += Long.SIZE) {
          for (long mask = buffer.getLong(); mask != 0; mask &= mask - 1) {
            values[from + Long.numberOfTrailingZeros(mask)] = buffer.getDouble();
          }
        }
        return new Frame(timeMs, values);
      }
    };
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private int fill(ByteBuffer buffer, long position) {
    try {
      int read = channel.read(buffer.compact(), position);
      buffer.flip();
      return Math.max(0, read);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void drain(ByteBuffer buffer) throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }

  private static IllegalStateException failure(IOException e) {
    return new IllegalStateException(
        "Cannot keep rows in the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + ErrorText.reason(e),
        e);
  }
}
