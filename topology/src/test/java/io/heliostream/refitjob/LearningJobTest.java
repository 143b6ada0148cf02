package io.heliostream.refitjob;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.event.LogEntry;
import io.heliostream.event.ModelChange;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Alert;
import io.heliostream.output.Feedback;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Forecast;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.predictionjob.StartingPoint;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.PredictorSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.OfflinePlant;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlanningStep;
import io.heliostream.step.Stepper;
import io.heliostream.testing.Plants;
import io.heliostream.testing.TroughLoop;
import io.heliostream.thermal.Parameter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearningJobTest {
  private static final PlantSettings LOOP =
      PlantSettings.builder("loop", TroughLoop.LOCATION)
          .field(TroughLoop.FIELD)
          .control(ControlSpec.of(Authority.ADVISORY, 330, 395, 8, 28, 10))
          .build();

  private static final List<Frame> FIRST_HOUR =
      new TroughLoop(0.5, 0.1, 1).days(1, 30).subList(0, 120);

  private final List<Output> said = new ArrayList<>();

  /** The capacity is the loop's oil, at about 2000 J/(kg K), and its steel. */
  @ParameterizedTest
  @CsvSource({"0.33, 0.33, 21, 1650", "3, 3, 22, 15000"})
  void aLoopFarFromTypicalIsPredictedWithinAKelvinOverItsFirstTwoDays(
      double volumeFactor, double steelFactor, long seed, double capacityJm2k) {
    NavigableMap<Long, Frame> frames = new TreeMap<>();
    new TroughLoop(volumeFactor, steelFactor, seed)
        .days(2, 10)
        .forEach(frame -> frames.put(frame.timeMs(), frame));
    Foresight inputs =
        timeMs ->
            frames.subMap(timeMs, false, timeMs + 300_000, true).values().stream()
                .map(frame -> frame.with(Signal.OUTLET_C, Double.NaN))
                .toList();
    OfflinePlant plant = new OfflinePlant(LOOP, inputs, said::add);
    frames.values().forEach(plant::read);

    DoubleSummaryStatistics errorK = new DoubleSummaryStatistics();
    DoubleSummaryStatistics inBand = new DoubleSummaryStatistics();
    for (Prediction prediction : Plants.only(Prediction.class, said)) {
      Frame outcome = frames.get(prediction.time().toEpochMilli() + 60_000);
      if (outcome != null) {
        var minute = prediction.horizons().get(0);
        double missK = Math.abs(outcome.get(Signal.OUTLET_C) - minute.outletC());
        errorK.accept(missK);
        inBand.accept(missK <= Forecast.BAND_SD * minute.sdK() ? 1 : 0);
      }
    }
    double learntJm2k = lastModel(plant).thermal().get(Parameter.CAPACITY_JM2K);
    System.out.printf(
        Locale.ROOT,
        "oil x%.2f, steel x%.2f: %.2f K, %.0f%% in the band, capacity %.0f J/(m2 K)%n",
        volumeFactor,
        steelFactor,
        errorK.getAverage(),
        100 * inBand.getAverage(),
        learntJm2k);
    assertThat(errorK.getAverage()).isLessThan(1);
    assertThat(inBand.getAverage()).isBetween(0.85, 0.95);
    // The model's pipes and absorber lag store heat as well, which matters most in a light loop.
    assertThat(learntJm2k / capacityJm2k).isBetween(0.5, 1.2);
    assertThat(Plants.only(Alert.class, said))
        .extracting(Alert::kind)
        .as("only the night between the days, which has no readings")
        .isSubsetOf(AlarmKind.STALE_INPUT);
  }

  @Test
  void aRollbackReturnsToTheDatasheetAndEndsTheLearning() {
    OfflinePlant plant = new OfflinePlant(LOOP, Foresight.NONE, said::add);
    FIRST_HOUR.subList(0, 80).forEach(plant::read);
    assertThat(Plants.only(Notice.class, said))
        .extracting(Notice::kind)
        .containsExactly("model-learnt");

    long nowMs = FIRST_HOUR.get(79).timeMs();
    plant.accept(new LogEntry(nowMs, new OperatorAction.RollBack(nowMs, "Ana")));
    FIRST_HOUR.subList(80, 120).forEach(plant::read);
    assertThat(lastModel(plant)).isEqualTo(FieldModel.fromDatasheet(TroughLoop.FIELD));
  }

  @Test
  void onlyOnTheWallClockDoesTheModelComeFromThePlanningStep() {
    for (PlantClock clock : PlantClock.values()) {
      Stepper<PlanningState> planning = new Stepper<>(PlanningStep::new, null);
      planning.accept(
          new LogEntry(
              FIRST_HOUR.get(0).timeMs(),
              SettingsInForce.of(LOOP.toBuilder().clock(clock).build())));
      boolean changed =
          FIRST_HOUR.subList(0, 80).stream()
              .flatMap(frame -> planning.accept(Plants.reading(frame)).stream())
              .anyMatch(
                  output ->
                      output instanceof Feedback feedback
                          && feedback.event() instanceof ModelChange);
      assertThat(changed).isEqualTo(clock == PlantClock.WALL);
    }
  }

  @Test
  void aRestartInMidLearningChangesNothing() {
    RefitState half = run(LOOP, RefitState.START, FIRST_HOUR.subList(0, 70));
    RefitState stored = StoredJson.read(StoredJson.write(half), RefitState.class);
    List<Frame> rest = FIRST_HOUR.subList(70, 120);
    assertThat(run(LOOP, stored, rest).latestModel())
        .isEqualTo(run(LOOP, half, rest).latestModel())
        .isNotEqualTo(half.latestModel());
  }

  @Test
  void aFittedOrPromotedModelIsLeftAloneAndSoIsAPlantWithRefittingOff() {
    FieldModel model = FieldModel.fromDatasheet(TroughLoop.FIELD);
    for (PredictorSettings predictor :
        List.of(
            PredictorSettings.DEFAULT.withModel(model), new PredictorSettings(null, false, 1))) {
      run(LOOP.toBuilder().predictor(predictor).build(), RefitState.START, FIRST_HOUR);
    }
    String basis = Objects.requireNonNull(StartingPoint.of(LOOP)).basis();
    run(LOOP, new RefitState(basis, List.of(model), Drift.START, 0, 1, Archive.EMPTY), FIRST_HOUR);
    assertThat(said).isEmpty();
  }

  @Test
  void aSteadyStartTeachesNothingAndDoesNotDelayTheLearning() {
    Frame first = FIRST_HOUR.get(0);
    List<Frame> steady =
        IntStream.range(-400, 0).mapToObj(i -> first.at(first.timeMs() + 30_000L * i)).toList();
    RefitState state = run(LOOP, RefitState.START, steady);
    assertThat(state.latestModel()).isNull();
    assertThat(run(LOOP, state, FIRST_HOUR.subList(0, 80)).latestModel()).isNotNull();
  }

  private RefitState run(PlantSettings settings, RefitState from, List<Frame> frames) {
    LearningJob job = new LearningJob(settings);
    RefitState state = from;
    for (Frame frame : frames) {
      Outbox out = Outbox.at(frame.timeMs());
      state = job.onCycle(state, Cycle.of(frame), out);
      said.addAll(out.outputs());
    }
    return state;
  }

  private static FieldModel lastModel(OfflinePlant plant) {
    return Objects.requireNonNull(plant.control().jobs().prediction().promoted()).model();
  }
}
