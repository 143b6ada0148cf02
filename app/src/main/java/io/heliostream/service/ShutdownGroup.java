package io.heliostream.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Parts of the service that stop side by side, so that one that hangs delays no other. */
final class ShutdownGroup {
  private static final Logger LOG = LoggerFactory.getLogger(ShutdownGroup.class);

  private final List<AutoCloseable> parts = new ArrayList<>();
  private boolean stopped;

  /** A part that comes up after the others have stopped is stopped too, which ends the start. */
  <T extends AutoCloseable> T keep(T part) {
    synchronized (this) {
      if (!stopped) {
        parts.add(part);
        return part;
      }
    }
    close(part);
    throw new CancellationException("the service is stopping");
  }

  /** Whether all stopped in time. */
  boolean stop(Duration limit) throws InterruptedException {
    List<Thread> closers;
    synchronized (this) {
      stopped = true;
      closers = parts.stream().map(part -> daemon("stop", () -> close(part))).toList();
      parts.clear();
    }
    long endNs = System.nanoTime() + limit.toNanos();
    for (Thread closer : closers) {
      TimeUnit.NANOSECONDS.timedJoin(closer, endNs - System.nanoTime());
    }
    return closers.stream().noneMatch(Thread::isAlive);
  }

  /** Starts a thread that does not hold up the JVM's exit. */
  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, "heliostream-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void close(AutoCloseable part) {
    try {
      part.close();
    } catch (Exception e) {
      LOG.warn("A part did not stop cleanly", e);
    }
  }
}
