package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.metrics.Pipeline.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ServiceHealthTest {
  private final AtomicLong freeBytes = new AtomicLong(1 << 30);
  private final FatalErrorWatch fatalErrors = new FatalErrorWatch();
  private final ServiceHealth health = new ServiceHealth(freeBytes::get, fatalErrors);

  @Test
  void aFullDiskIsNotLiveUntilThereIsRoomAgain() {
    freeBytes.set(5 << 20);
    assertThat(dead()).containsExactly(new Part("disk", false, false, "full: 5 MB free"));
    freeBytes.set(1 << 30);
    assertThat(dead()).isEmpty();
  }

  @Test
  void runningOutOfMemoryInAnyThreadIsNotLive() throws InterruptedException {
    try (fatalErrors) {
      fatalErrors.listen();
      ShutdownGroup.daemon("greedy", ServiceHealthTest::runOutOfMemory).join();
    }
    assertThat(dead())
        .containsExactly(new Part("threads", false, false, "one died of OutOfMemoryError"));
  }

  @Test
  void alsoInAThreadThatHasItsOwnHandler() throws InterruptedException {
    java.util.concurrent.Semaphore adopted = new java.util.concurrent.Semaphore(0);
    Thread thread =
        new Thread(
            () -> {
              adopted.acquireUninterruptibly();
              runOutOfMemory();
            });
    List<Throwable> handled = new ArrayList<>();
    thread.setUncaughtExceptionHandler((died, e) -> handled.add(e));
    thread.start();
    health.restartFailedTopologies(step -> {});
    adopted.release();
    thread.join();
    assertThat(dead()).extracting(Part::name).containsExactly("threads");
    assertThat(handled).hasSize(1);
  }

  private static void runOutOfMemory() {
    assertThat(new long[Integer.MAX_VALUE]).isEmpty();
  }

  private List<Part> dead() {
    return health.parts().stream().filter(part -> !part.live()).toList();
  }
}
