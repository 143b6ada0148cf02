package io.heliostream.app.replay;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.output.Feedback;
import io.heliostream.output.Output;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.OfflinePlant;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlanningStep;
import io.heliostream.step.Stepper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * An {@link OfflinePlant} on two threads, with the same outputs in the same order. Only the
 * planning step feeds events back, so it can run ahead of the control step.
 */
final class PipelinedPlant implements AutoCloseable {
  private static final int BATCH_CALLS = 512;

  /** Enough for the control step to stay busy through a refit. */
  private static final int BATCHES_AHEAD = 64;

  private final Stepper<ControlState> control;
  private final Stepper<PlanningState> planning = new Stepper<>(PlanningStep::new, null);
  private final Consumer<Output> outputs;
  private final ExecutorService planningThread = Executors.newSingleThreadExecutor();
  private final Deque<CompletableFuture<List<Runnable>>> planned = new ArrayDeque<>();
  private List<Call> batch = new ArrayList<>();

  /** Runs on the planning thread, and adds what the caller's thread must then do. */
  private interface Call {
    void plan(List<Runnable> then);
  }

  /** Starts a plant on the data clock. Its outputs come on the caller's thread, but late. */
  PipelinedPlant(PlantSettings settings, Foresight foresight, Consumer<Output> outputs) {
    this.control = new Stepper<>(inForce -> new ControlStep(inForce, foresight), null);
    this.outputs = outputs;
    accept(
        new LogEntry(0, SettingsInForce.of(settings.toBuilder().clock(PlantClock.DATA).build())));
  }

  void read(Reading reading) {
    if (reading.hasSamples()) {
      accept(new LogEntry(reading.timeMs(), reading));
    }
  }

  void accept(LogEntry entry) {
    add(then -> plan(entry, then));
  }

  /** Runs an action after the outputs of the entries so far, and before those of the next. */
  void inOrder(Runnable action) {
    add(then -> then.add(action));
  }

  /** Gives the outputs that are still due, and returns the last state. */
  ControlState finish() {
    submit(0);
    return control.snapshot().orElseThrow().state();
  }

  private void plan(LogEntry entry, List<Runnable> then) {
    List<Output> plans = planning.accept(entry);
    then.add(
        () -> {
          control.accept(entry).forEach(outputs);
          plans.forEach(outputs);
        });
    for (Output output : plans) {
      if (output instanceof Feedback feedback) {
        plan(new LogEntry(entry.receivedMs(), feedback.event()), then);
      }
    }
  }

  private void add(Call call) {
    batch.add(call);
    if (batch.size() == BATCH_CALLS) {
      submit(BATCHES_AHEAD);
    }
  }

  private void submit(int batchesAhead) {
    List<Call> calls = batch;
    batch = new ArrayList<>();
    planned.add(
        CompletableFuture.supplyAsync(
            () -> {
              List<Runnable> then = new ArrayList<>();
              calls.forEach(call -> call.plan(then));
              return then;
            },
            planningThread));
    while (planned.size() > batchesAhead) {
      planned.remove().join().forEach(Runnable::run);
    }
  }

  @Override
  public void close() {
    planningThread.shutdownNow();
  }
}
