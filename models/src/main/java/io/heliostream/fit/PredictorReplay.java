package io.heliostream.fit;

import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Habits;
import io.heliostream.prediction.Outlook;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the real predictor over days of history, keeping its state at each start. */
final class PredictorReplay {
  /** The predictor's state at a start, and the outlet that followed at each horizon, or NaN. */
  record Case(FieldModel model, PredictorState state, List<Frame> future, double[] outcomesC) {
    List<Predictor.Expectation> expect(Habits habits, History history, boolean inputsKnown) {
      return new Predictor(model.withHabits(habits), history.field(), history.location())
          .expect(state, new Outlook(List.of(), inputsKnown ? future : List.of(), null));
    }
  }

  private PredictorReplay() {}

  /** The cases of one day. Each day starts from an empty state, as a replay of its file does. */
  static List<Case> cases(FieldModel model, History history, FitDay day) {
    Predictor predictor = new Predictor(model, history.field(), history.location());
    List<Case> cases = new ArrayList<>();
    PredictorState state = PredictorState.EMPTY;
    int next = 0;
    for (FitDay.Start start : day.starts()) {
      for (; next <= start.sample(); next++) {
        Frame frame = day.frames().get(next);
        state = predictor.observe(state, frame, frame.getOr(Signal.CLEANLINESS, 1));
      }
      double[] outcomesC =
          Arrays.stream(start.targets())
              .mapToDouble(target -> target < 0 ? Double.NaN : day.samples()[target].outletC())
              .toArray();
      cases.add(new Case(model, state, day.frames().subList(next, day.frames().size()), outcomesC));
    }
    return cases;
  }
}
