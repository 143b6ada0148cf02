package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.ThermalModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One structure being fitted, by Fisher scoring with Levenberg's damping and bounds.
 *
 * <p>Commons Math's least squares has no bounds and no place for the log-variance term of a
 * likelihood, and its derivative-free optimisers need some twenty times as many runs of the filter.
 */
final class FisherScoring {
  private static final double DIFFERENCE = 1e-5;
  private static final double FIRST_DAMPING = 3;
  private static final int MOST_RETRIES = 7;
  private static final int MOST_STRETCHES = 3;
  private static final double STRETCH = 0.7;
  private static final int ITERATIONS_BEFORE_LEAPS = 2;
  private static final double LEAP = Math.log(10);
  private static final int MOST_DOUBLINGS = 3;
  private static final List<List<Parameter>> TRANSPORT =
      List.of(
          List.of(
              Parameter.CAPACITY_JM2K,
              Parameter.INLET_PIPE_LM2,
              Parameter.OUTLET_PIPE_LM2,
              Parameter.HEADER_LM2,
              Parameter.ABSORBER_LAG_S),
          List.of(Parameter.OUTLET_PIPE_LM2),
          List.of(Parameter.INLET_PIPE_LM2),
          List.of(Parameter.CAPACITY_JM2K));

  private final FitObjective cost;
  private final FieldSpec field;
  private final ParameterVector coordinates;
  private final boolean parallel;
  private double[] point;
  private List<DayErrors> errors;
  private double value;
  private int iterations;
  private double damping = FIRST_DAMPING;
  private double[] expandedAt;
  private List<QuadraticApproximation> byDay = List.of();

  /** A fit for a person who waits: it has the datasheet's prior, and uses every core. */
  static FisherScoring fit(ThermalModel start, FieldSpec field, FitObjective cost) {
    return new FisherScoring(
        start, field, cost, ParameterVector.fromDatasheet(start.structure(), field), true);
  }

  /** A fit in the service: it stays near the model in use, and on the calling thread. */
  static FisherScoring refit(ThermalModel start, FieldSpec field, FitObjective cost) {
    return new FisherScoring(start, field, cost, ParameterVector.around(start), false);
  }

  /** A fit in the service to a plant's first hours, on the calling thread. */
  static FisherScoring early(
      ThermalModel start, ThermalModel prior, FieldSpec field, FitObjective cost) {
    return new FisherScoring(start, field, cost, ParameterVector.forFewHours(prior), false);
  }

  private FisherScoring(
      ThermalModel start,
      FieldSpec field,
      FitObjective cost,
      ParameterVector coordinates,
      boolean parallel) {
    this.cost = cost;
    this.field = field;
    this.coordinates = coordinates;
    this.parallel = parallel;
    point = coordinates.of(start);
    expandedAt = point;
    errors = errorsAt(point);
    value = cost.of(errors) + coordinates.priorCost(point);
  }

  /** Iterates until an iteration gains less than the tolerance, in units of log-likelihood. */
  FisherScoring run(int mostIterations, double tolerance) {
    for (int i = 0; i < mostIterations; i++) {
      double before = value;
      iterate();
      tryWithoutPipes();
      if (!(before - value > tolerance)) {
        break;
      }
    }
    return this;
  }

  /**
   * Tries halving and doubling the capacity and the pipes. A front that arrives at quite the wrong
   * time gives no slope towards the right one.
   */
  FisherScoring scanTransport() {
    for (List<Parameter> group : TRANSPORT) {
      for (double direction : new double[] {-1, 1}) {
        int steps = 0;
        while (steps < MOST_DOUBLINGS && moveTo(scaled(group, direction * Math.log(2)))) {
          steps++;
        }
        if (steps > 0) {
          break;
        }
      }
    }
    return this;
  }

  private double[] scaled(List<Parameter> group, double logFactor) {
    double[] moved = point.clone();
    for (Parameter parameter : group) {
      int i = coordinates.parameters().indexOf(parameter);
      if (i >= 0) {
        moved[i] = coordinates.bounded(i, point[i] + logFactor);
      }
    }
    return moved;
  }

  ThermalModel model() {
    return coordinates.model(point);
  }

  ParameterVector coordinates() {
    return coordinates;
  }

  List<DayErrors> errors() {
    return errors;
  }

  double value() {
    return value;
  }

  /** The curvature of the whole cost, prior included, at the last iteration. */
  QuadraticApproximation total() {
    return byDay.stream().reduce(coordinates.prior(expandedAt), (sum, day) -> sum.plus(day, 1));
  }

  List<QuadraticApproximation> byDay() {
    return byDay;
  }

  /**
   * For each day, the model that the other days would have given. It is one Newton step from the
   * fit to all days, which costs next to nothing where a refit would cost seconds.
   */
  List<ThermalModel> withoutEachDay() {
    QuadraticApproximation total = total();
    return byDay.stream()
        .map(day -> total.plus(day, -1).stepFrom(expandedAt, coordinates, FIRST_DAMPING))
        .map(coordinates::model)
        .toList();
  }

  /** The mean absolute error at each horizon, each day being forecast by the other days' model. */
  double[] leftOutErrorK() {
    List<ThermalModel> models = withoutEachDay();
    return cost.meanAbsoluteK(
        IntStream.range(0, models.size())
            .mapToObj(d -> DayErrors.of(models.get(d), field, cost.days().get(d), true))
            .toList());
  }

  private void iterate() {
    iterations++;
    expandedAt = point;
    byDay = cost.expand(errors, derivatives());
    QuadraticApproximation total = total();
    for (int retry = 0; retry < MOST_RETRIES; retry++) {
      if (moveTo(total.stepFrom(point, coordinates, damping))) {
        damping /= retry == 0 ? 3 : 1;
        stretch();
        return;
      }
      damping = Math.max(FIRST_DAMPING, 5 * damping);
    }
  }

  /** From a pipe that is far too long, the slope can lead to a false minimum instead of to none. */
  private void tryWithoutPipes() {
    for (Parameter pipe : List.of(Parameter.OUTLET_PIPE_LM2, Parameter.INLET_PIPE_LM2)) {
      int i = coordinates.parameters().indexOf(pipe);
      if (i >= 0 && iterations >= ITERATIONS_BEFORE_LEAPS) {
        double[] shorter = point.clone();
        shorter[i] = coordinates.bounded(i, point[i] - LEAP);
        moveTo(shorter);
      }
    }
  }

  /** Robust losses curve less than their weights say, so a good step is often too short. */
  private void stretch() {
    for (int i = 0; i < MOST_STRETCHES; i++) {
      double[] further = new double[point.length];
      Arrays.setAll(
          further, k -> coordinates.bounded(k, point[k] + STRETCH * (point[k] - expandedAt[k])));
      if (!moveTo(further)) {
        return;
      }
    }
  }

  /** Moves there if the cost is lower. */
  private boolean moveTo(double[] trial) {
    List<DayErrors> trialErrors = errorsAt(trial);
    double trialValue = cost.of(trialErrors) + coordinates.priorCost(trial);
    boolean lower = trialValue < value;
    if (lower) {
      point = trial;
      errors = trialErrors;
      value = trialValue;
    }
    return lower;
  }

  private List<DayErrors[]> derivatives() {
    IntStream all = IntStream.range(0, point.length);
    List<List<DayErrors>> byCoordinate =
        (parallel ? all.parallel() : all).mapToObj(this::derivative).toList();
    return IntStream.range(0, errors.size())
        .mapToObj(d -> byCoordinate.stream().map(days -> days.get(d)).toArray(DayErrors[]::new))
        .toList();
  }

  private List<DayErrors> derivative(int coordinate) {
    double[] moved = point.clone();
    double step =
        point[coordinate] + DIFFERENCE < coordinates.upper(coordinate) ? DIFFERENCE : -DIFFERENCE;
    moved[coordinate] += step;
    List<DayErrors> others = errorsAt(moved);
    for (int d = 0; d < others.size(); d++) {
      DayErrors other = others.get(d);
      DayErrors base = errors.get(d);
      difference(other.innovationsK(), base.innovationsK(), step);
      difference(other.logSds(), base.logSds(), step);
      for (int h = 0; h < DayErrors.HORIZONS; h++) {
        difference(other.aheadK()[h], base.aheadK()[h], step);
      }
    }
    return others;
  }

  private static void difference(double[] moved, double[] base, double step) {
    for (int i = 0; i < moved.length; i++) {
      moved[i] = (moved[i] - base[i]) / step;
    }
  }

  private List<DayErrors> errorsAt(double[] at) {
    ThermalModel model = coordinates.model(at);
    return cost.days().stream()
        .map(day -> DayErrors.of(model, field, day, cost.isMultiStep()))
        .toList();
  }
}
