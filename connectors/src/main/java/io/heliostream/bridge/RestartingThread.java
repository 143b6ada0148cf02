package io.heliostream.bridge;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that runs a task until closed, and starts it again whenever it fails. */
final class RestartingThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RestartingThread.class);
  private static final long RETRY_MS = 1000;
  private static final long GRACE_MS = 4000;

  /** Works for as long as {@code running} says so. */
  interface Task {
    void run(BooleanSupplier running) throws IOException, InterruptedException;
  }

  private final Thread thread;
  private final RepeatedFailureLog failureLog;
  private final CountDownLatch closing = new CountDownLatch(1);

  RestartingThread(String name, RepeatedFailureLog failureLog, Task task) {
    this.failureLog = failureLog;
    thread = new Thread(() -> repeat(task), name);
    thread.setDaemon(true);
  }

  /** For waits, which must not jump when the host's clock is set. */
  static long monotonicMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  void start() {
    thread.start();
  }

  private void repeat(Task task) {
    try {
      do {
        attempt(task);
      } while (!closing.await(RETRY_MS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("{} was interrupted", thread.getName());
    }
  }

  private void attempt(Task task) throws InterruptedException {
    try {
      task.run(() -> closing.getCount() > 0);
    } catch (IOException | RuntimeException e) {
      if (closing.getCount() > 0) {
        failureLog.report(e);
      }
    }
  }

  boolean isAlive() {
    return thread.isAlive();
  }

  /** Lets the task finish what it has in hand, and interrupts it if a broker keeps it waiting. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(GRACE_MS);
      thread.interrupt();
      thread.join(RETRY_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
