package io.heliostream.service;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Ctrl-C or SIGTERM, as something that a command can wait for. The JVM is held until the command
 * has closed this and so has stopped in good order, which counts as success.
 */
public final class StopSignal implements AutoCloseable {
  private static final long LONGEST_STOP_S = 40;

  /** Time for the command to print its last words and return. */
  private static final long EPILOGUE_MS = 200;

  private final CountDownLatch raised = new CountDownLatch(1);
  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "heliostream-stop");

  private StopSignal() {}

  public static StopSignal listen() {
    StopSignal signal = new StopSignal();
    Runtime.getRuntime().addShutdownHook(signal.hook);
    return signal;
  }

  private void hold() {
    raised.countDown();
    try {
      boolean orderly = done.await(LONGEST_STOP_S, TimeUnit.SECONDS);
      Thread.sleep(EPILOGUE_MS);
      Runtime.getRuntime().halt(orderly ? 0 : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public boolean isRaised() {
    return raised.getCount() == 0;
  }

  /** The process is about to end, and the parts that it leaves behind would only complain of it. */
  void silenceLogging() {
    if (isRaised()) {
      System.setErr(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    }
  }

  public void await() throws InterruptedException {
    raised.await();
  }

  /** Whether it was raised within a time. */
  public boolean await(Duration time) throws InterruptedException {
    return raised.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  @Override
  public void close() {
    done.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook will end it.
    }
  }
}
