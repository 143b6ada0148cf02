package io.heliostream.predictionjob;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.Forecast;
import io.heliostream.event.ModelChange;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Conditions;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Output;
import io.heliostream.prediction.FieldModel;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Plants;
import io.heliostream.testing.TwinRun;
import io.heliostream.twin.Fault;
import io.heliostream.twin.TwinSpec;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class PredictionJobTest {
  private static final PlantSettings SOLROD = Plants.solrod(PlantClock.DATA);

  private final PredictionJob job = new PredictionJob(SOLROD, Foresight.NONE);
  private final Set<String> raised = new TreeSet<>();
  private PredictionState state = job.start();
  private Conditions conditions = Conditions.NONE;

  @Test
  void everyCycleGivesOnePredictionAndAStoredStateGivesTheSame() {
    for (Frame frame : TwinRun.solrod(TwinSpec.of(1), 0.8).hours(12, 300)) {
      PredictionState before = state;
      Conditions conditionsBefore = conditions;
      List<Output> said = cycle(frame, Steering.NONE);
      byte[] stored = StoredJson.write(state);
      state = StoredJson.read(StoredJson.write(before), PredictionState.class);
      conditions = conditionsBefore;
      assertThat(cycle(frame, Steering.NONE)).hasSize(1).isEqualTo(said);
      assertThat(StoredJson.write(state)).isEqualTo(stored).hasSizeLessThan(10_000);
    }
  }

  @Test
  void overheatingIsPredictedOnlyIfNothingWillRaiseTheFlow() {
    for (int seconds = 0; seconds < 1800; seconds += 10) {
      cycle(Plants.frame(seconds), Steering.NONE);
    }
    PredictionState settled = state;
    Frame starved = Plants.frame(1800).with(Signal.FLOW_M3H, 16);
    cycle(starved, new Steering(true, 95));
    assertThat(raised).isEmpty();
    state = settled;
    cycle(starved, Steering.NONE);
    assertThat(raised).containsExactly("predicted-overheat");
  }

  @Test
  void aFieldBelowItsDatasheetIsQuietUntilItsPyranometerGetsDirty() {
    TwinRun run = TwinRun.solrod(TwinSpec.of(2).withMismatch(1, 0.85, 1), 0.9);
    observe(run.hours(72, 120));
    assertThat(raised).isEmpty();
    run.twin().inject(Fault.DIRTY_PYRANOMETER);
    observe(run.hours(72, 120));
    assertThat(raised).containsExactly("dirty-pyranometer");
  }

  @Test
  void slowSoilingRaisesAnAlertThatCleaningClears() {
    TwinRun run = TwinRun.solrod(TwinSpec.of(2).withSoiling(1, 0.03), 1);
    observe(run.hours(8 * 24, 120));
    assertThat(raised).containsExactly("dirty-collectors");
    for (int day = 0; day < 2; day++) {
      run.twin().clean(0);
      observe(run.hours(24, 120));
    }
    assertThat(conditions).isEqualTo(Conditions.NONE);
  }

  @Test
  void aModelPromotedForAnotherSiteFileIsIgnored() {
    ModelChange stale = new ModelChange(0, "", FieldModel.fromDatasheet(Fields.ANDASOL), "other");
    assertThat(job.onEvent(state, stale, Outbox.at(0))).isSameAs(state);
  }

  private void observe(List<Frame> frames) {
    for (Frame frame : frames) {
      Outbox out = new Outbox(frame.timeMs(), Forecast.NONE, conditions);
      state = job.onCycle(state, Cycle.of(frame), out);
      note(out);
    }
  }

  private List<Output> cycle(Frame frame, Steering steering) {
    Outbox out = new Outbox(frame.timeMs(), Forecast.NONE, conditions);
    state = job.predict(job.onCycle(state, Cycle.of(frame), out), Cycle.of(frame), steering, out);
    note(out);
    return out.outputs();
  }

  private void note(Outbox out) {
    conditions = out.conditions();
    conditions.raised().forEach(c -> raised.add((c.kind().key() + " " + c.subject()).strip()));
  }
}
