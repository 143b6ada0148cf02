package io.heliostream.service;

import java.lang.Thread.UncaughtExceptionHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notes an {@link Error}, such as running out of memory, that ends any thread of the process. What
 * that thread did is left undone, and only a restart is sure to mend it.
 */
final class FatalErrorWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FatalErrorWatch.class);

  private final @Nullable UncaughtExceptionHandler before =
      Thread.getDefaultUncaughtExceptionHandler();
  private volatile @Nullable Error fatal;

  void listen() {
    Thread.setDefaultUncaughtExceptionHandler(
        new RecordingHandler((thread, e) -> LOG.error("The thread {} died", thread.getName(), e)));
  }

  /** Kafka gives each of its threads a handler that only logs, which hides it from the default. */
  void adoptNewThreads() {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    int count = Thread.enumerate(threads);
    for (int i = 0; i < count; i++) {
      UncaughtExceptionHandler own = threads[i].getUncaughtExceptionHandler();
      if (own != null && !(own instanceof ThreadGroup) && !(own instanceof RecordingHandler)) {
        threads[i].setUncaughtExceptionHandler(new RecordingHandler(own));
      }
    }
  }

  Optional<String> cause() {
    return Optional.ofNullable(fatal).map(error -> error.getClass().getSimpleName());
  }

  @Override
  public void close() {
    Thread.setDefaultUncaughtExceptionHandler(before);
  }

  private final class RecordingHandler implements UncaughtExceptionHandler {
    private final UncaughtExceptionHandler next;

    RecordingHandler(UncaughtExceptionHandler next) {
      this.next = next;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable e) {
      // First, and without allocating: there may be no memory left for the log.
      if (e instanceof Error error) {
        fatal = error;
      }
      next.uncaughtException(thread, e);
    }
  }
}
