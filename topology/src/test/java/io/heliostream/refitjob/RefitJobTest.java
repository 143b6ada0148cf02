package io.heliostream.refitjob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.event.ModelChange;
import io.heliostream.event.OperatorAction;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Feedback;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.prediction.FieldModel;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.PredictorSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Plants;
import io.heliostream.testing.TwinRun;
import io.heliostream.thermal.Parameter;
import io.heliostream.twin.Fault;
import io.heliostream.twin.TwinSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RefitJobTest {
  private static final PlantSettings SOLROD = Plants.solrod(PlantClock.DATA);

  private final List<Output> said = new ArrayList<>();
  private RefitJob job = new RefitJob(SOLROD);
  private RefitState state = job.start();
  private long nowMs;

  @Test
  void aWrongDatasheetIsReplacedOnUnseenDataAndCanBeRolledBack() {
    run(TwinRun.solrod(TwinSpec.of(3).withMismatch(1.5, 0.8, 1.5), 0.85), 4);
    assertThat(notices()).containsExactly("model-promoted");
    ModelChange promotion = changes().get(0);
    assertThat(promotion.model().thermal().get(Parameter.CAPACITY_JM2K))
        .isCloseTo(1.5 * 7000, withinPercentage(15));
    PredictionJob predictions = new PredictionJob(SOLROD, Foresight.NONE);
    assertThat(predictions.onEvent(predictions.start(), promotion, Outbox.at(nowMs)).promoted())
        .isEqualTo(promotion);

    state = StoredJson.read(StoredJson.write(state), RefitState.class);
    rollBack();
    assertThat(changes().get(1).model()).isEqualTo(FieldModel.fromDatasheet(Fields.SOLROD));
    assertThat(changes().get(1).reason()).contains("by Ana");
    rollBack();
    assertThat(Plants.only(Rejection.class, said)).hasSize(1);
  }

  @Test
  void aFittedModelIsLeftAloneUntilThePlantChanges() {
    FieldModel sheet = FieldModel.fromDatasheet(Fields.SOLROD);
    job =
        new RefitJob(
            SOLROD.toBuilder().predictor(PredictorSettings.DEFAULT.withModel(sheet)).build());
    TwinRun twin = TwinRun.solrod(TwinSpec.of(3), 0.9);
    run(twin, 5);
    assertThat(said).isEmpty();
    twin.twin().inject(Fault.DIRTY_PYRANOMETER);
    run(twin, 6);
    assertThat(notices()).contains("model-promoted");
    assertThat(StoredJson.write(state)).hasSizeLessThan(130_000);
  }

  @Test
  void onTheWallClockTheSameModelIsPromotedWithinTwoHoursOfSolarMidnight() {
    TwinSpec unlikeTheDatasheet = TwinSpec.of(3).withMismatch(1.5, 0.8, 1.5);
    run(TwinRun.solrod(unlikeTheDatasheet, 0.85), 4);
    PlantSettings live = Plants.solrod(PlantClock.WALL);
    job = new RefitJob(live);
    state = job.start();
    run(TwinRun.solrod(unlikeTheDatasheet, 0.85), 4);

    List<Notice> promotions = Plants.only(Notice.class, said);
    assertThat(Duration.between(promotions.get(0).time(), promotions.get(1).time()))
        .isBetween(Duration.ofMinutes(1), Duration.ofHours(2));
    assertThat(changes().get(1).model().thermal()).isEqualTo(changes().get(0).model().thermal());
  }

  @Test
  void refittingCanBeTurnedOff() {
    job =
        new RefitJob(SOLROD.toBuilder().predictor(new PredictorSettings(null, false, 0.1)).build());
    run(TwinRun.solrod(TwinSpec.of(3).withMismatch(1.5, 0.8, 1.5), 0.85), 4);
    assertThat(said).isEmpty();
  }

  @Test
  void driftThatNoRefitCuresIsRetriedLessAndLessOftenAndReported() {
    Drift drift = Drift.START.after(0.3).after(0.3).after(0.3);
    List<Integer> attempts = new ArrayList<>();
    for (int day = 1; day <= 100; day++) {
      drift = drift.after(1);
      if (drift.callsForRefit(day * 86_400_000L, true)) {
        drift = drift.attempted(day * 86_400_000L);
        attempts.add(day);
      }
    }
    assertThat(attempts).containsExactly(3, 5, 9, 17, 33, 65, 97);
    assertThat(drift.persists()).isTrue();
  }

  @Test
  void theArchiveKeepsAReadingToAHundredthOfAKelvin() {
    Frame frame = Plants.frame(7);
    List<Frame> back = new ArrayList<>();
    Archive.EMPTY.with(frame).replay(Long.MIN_VALUE, back::add);
    assertThat(back.get(0).timeMs()).isEqualTo(frame.timeMs());
    assertThat(back.get(0).get(Signal.OUTLET_C))
        .isCloseTo(frame.get(Signal.OUTLET_C), within(0.01));
    assertThat(back.get(0).get(Signal.FLOW_M3H)).isEqualTo(26);
    assertThat(back.get(0).has(Signal.FOCUS)).isFalse();
  }

  private void run(TwinRun twin, int days) {
    for (Frame frame : twin.hours(24 * days, 60)) {
      nowMs = frame.timeMs();
      Outbox out = Outbox.at(nowMs);
      state = job.onMinute(job.onCycle(state, Cycle.of(frame), out), out);
      said.addAll(out.outputs());
    }
  }

  private void rollBack() {
    Outbox out = Outbox.at(nowMs);
    state = job.onEvent(state, new OperatorAction.RollBack(nowMs, "Ana"), out);
    said.addAll(out.outputs());
  }

  private List<String> notices() {
    return Plants.only(Notice.class, said).stream().map(Notice::kind).toList();
  }

  private List<ModelChange> changes() {
    return Plants.only(Feedback.class, said).stream()
        .map(feedback -> (ModelChange) feedback.event())
        .toList();
  }
}
