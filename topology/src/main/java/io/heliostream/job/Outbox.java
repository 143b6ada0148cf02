package io.heliostream.job;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.AlarmRule;
import io.heliostream.event.Forecast;
import io.heliostream.output.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The context of one step, which collects the jobs' outputs and alarm conditions. */
public final class Outbox implements Context {
  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

  private final List<Output> outputs = new ArrayList<>();
  private final long nowMs;
  private final Forecast forecast;
  private final Function<AlarmKind, AlarmRule> alarmRules;
  private UnaryOperator<Forecast> correction = UnaryOperator.identity();
  private @Nullable Forecast corrected;
  private Conditions conditions;

  /** With the catalogue's priorities and delays. */
  public Outbox(long nowMs, Forecast forecast, Conditions conditions) {
    this(nowMs, forecast, conditions, AlarmRule::of);
  }

  public Outbox(
      long nowMs,
      Forecast forecast,
      Conditions conditions,
      Function<AlarmKind, AlarmRule> alarmRules) {
    this.alarmRules = alarmRules;
    this.nowMs = nowMs;
    this.forecast = forecast;
    this.conditions = conditions;
  }

  /** With no forecast and no alarm. */
  public static Outbox at(long nowMs) {
    return new Outbox(nowMs, Forecast.NONE, Conditions.NONE);
  }

  /**
   * Runs one call of a job. If it throws, whatever it said is withdrawn, its state stays as it was,
   * and an alarm names it, so that the other jobs and the other plants go on.
   */
  public <S> S guard(String job, S state, UnaryOperator<S> call) {
    int outputCount = outputs.size();
    Conditions before = conditions;
    try {
      S next = call.apply(state);
      // A call that had nothing to do is no evidence that the fault has gone.
      if (next != state) {
        clear(AlarmKind.LOGIC_FAULT, job);
      }
      return next;
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      outputs.subList(outputCount, outputs.size()).clear();
      conditions = before;
      if (!isRaised(AlarmKind.LOGIC_FAULT, job)) {
        LOG.error("The {} job failed at {}", job, now(), e);
        raise(
            AlarmKind.LOGIC_FAULT,
            job,
            "The " + job + " job failed with " + e.getClass().getSimpleName() + ".");
      }
      return state;
    }
  }

  public List<Output> outputs() {
    return outputs;
  }

  public Conditions conditions() {
    return conditions;
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public Forecast forecast() {
    if (corrected == null) {
      corrected = correction.apply(forecast);
    }
    return corrected;
  }

  @Override
  public Forecast issuedForecast() {
    return forecast;
  }

  /** The correction is made only if a job asks for the forecast, which few steps do. */
  public void correctForecastBy(UnaryOperator<Forecast> by) {
    correction = by;
    corrected = null;
  }

  @Override
  public AlarmRule alarmRule(AlarmKind kind) {
    return alarmRules.apply(kind);
  }

  @Override
  public void emit(Output output) {
    outputs.add(output);
  }

  @Override
  public void raise(AlarmKind kind, String subject, String message) {
    conditions = conditions.with(new Conditions.Condition(kind, subject, message));
  }

  @Override
  public void clear(AlarmKind kind, String subject) {
    conditions = conditions.without(kind, subject);
  }

  @Override
  public boolean isRaised(AlarmKind kind, String subject) {
    return conditions.has(kind, subject);
  }
}
