package io.heliostream.settings;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.AlarmRule;
import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.production.PowerBlock;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a plant's logic knows of the site file.
 *
 * @param field absent for a weather station
 * @param control absent when no flow is commanded
 * @param signals the rules that differ from the typical ones
 * @param alarms the priorities and delays that the site file sets
 * @param forecast absent unless the service fetches the weather forecast
 * @param powerCheck absent for the defaults
 */
public record PlantSettings(
    String id,
    PlantClock clock,
    Location location,
    @Nullable FieldSpec field,
    @Nullable ControlSpec control,
    @Nullable PowerBlock powerBlock,
    @Nullable CleaningSpec cleaning,
    PredictorSettings predictor,
    DayAheadSettings dayAhead,
    @Nullable YieldSettings yieldModel,
    Map<Signal, SignalRule> signals,
    @Nullable Map<AlarmKind, AlarmRule> alarms,
    @Nullable ForecastSettings forecast,
    @Nullable PowerCheckSpec powerCheck) {
  private static final long DEFAULT_INTERVAL_MS = 10_000;

  /** Scatters the hashes of ids that differ only in a digit. */
  private static final long GOLDEN_RATIO_BITS = 0x9E3779B97F4A7C15L;

  /** With the catalogue's alarms, and no forecast fetched. */
  public PlantSettings(
      String id,
      PlantClock clock,
      Location location,
      @Nullable FieldSpec field,
      @Nullable ControlSpec control,
      @Nullable PowerBlock powerBlock,
      @Nullable CleaningSpec cleaning,
      PredictorSettings predictor,
      DayAheadSettings dayAhead,
      @Nullable YieldSettings yieldModel,
      Map<Signal, SignalRule> signals) {
    this(
        id,
        clock,
        location,
        field,
        control,
        powerBlock,
        cleaning,
        predictor,
        dayAhead,
        yieldModel,
        signals,
        null,
        null,
        null);
  }

  /** A plant on the data clock, with no field yet. */
  public static Builder builder(String id, Location location) {
    return new Builder(id, location);
  }

  public Builder toBuilder() {
    return new Builder(id, location)
        .clock(clock)
        .field(field)
        .control(control)
        .powerBlock(powerBlock)
        .cleaning(cleaning)
        .predictor(predictor)
        .dayAhead(dayAhead)
        .yieldModel(yieldModel)
        .signals(signals)
        .alarms(alarms == null ? Map.of() : alarms)
        .forecast(forecast)
        .powerCheck(powerCheck);
  }

  /** The time between cycles. */
  public long intervalMs() {
    return control == null ? DEFAULT_INTERVAL_MS : Math.round(control.intervalS() * 1000.0);
  }

  /**
   * Counts the intervals up to a time. On the wall clock each plant's start at a point of its own,
   * so that a fleet's cycles do not all fall in one second.
   */
  public long intervalAt(long timeMs) {
    long intervalMs = intervalMs();
    return Math.floorDiv(timeMs + staggerMs(intervalMs), intervalMs);
  }

  /**
   * This plant's own offset within a span, which keeps a fleet from doing the same work at once. On
   * the data clock it is zero.
   */
  public long staggerMs(long spanMs) {
    long scatter = (id.hashCode() * GOLDEN_RATIO_BITS) >>> Integer.SIZE;
    return clock == PlantClock.WALL ? (scatter * spanMs) >>> Integer.SIZE : 0;
  }

  public SignalRule rule(Signal signal) {
    SignalRule rule = signals.get(signal);
    return rule != null ? rule : SignalRule.typical(signal, field, intervalMs());
  }

  public AlarmRule alarmRule(AlarmKind kind) {
    AlarmRule rule = alarms == null ? null : alarms.get(kind);
    return rule != null ? rule : AlarmRule.of(kind);
  }

  /** The signals without which the plant is stale. */
  public List<Signal> requiredSignals() {
    return field == null
        ? List.of()
        : List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H, field.type().sunSignal());
  }

  /** Collects the optional parts. */
  public static final class Builder {
    private final String id;
    private final Location location;
    private PlantClock clock = PlantClock.DATA;
    private @Nullable FieldSpec field;
    private @Nullable ControlSpec control;
    private @Nullable PowerBlock powerBlock;
    private @Nullable CleaningSpec cleaning;
    private PredictorSettings predictor = PredictorSettings.DEFAULT;
    private DayAheadSettings dayAhead = DayAheadSettings.DEFAULT;
    private @Nullable YieldSettings yieldModel;
    private Map<Signal, SignalRule> signals = Map.of();
    private @Nullable Map<AlarmKind, AlarmRule> alarms;
    private @Nullable ForecastSettings forecast;
    private @Nullable PowerCheckSpec powerCheck;

    private Builder(String id, Location location) {
      this.id = id;
      this.location = location;
    }

    public Builder clock(PlantClock value) {
      clock = value;
      return this;
    }

    public Builder field(@Nullable FieldSpec value) {
      field = value;
      return this;
    }

    public Builder control(@Nullable ControlSpec value) {
      control = value;
      return this;
    }

    public Builder powerBlock(@Nullable PowerBlock value) {
      powerBlock = value;
      return this;
    }

    public Builder cleaning(@Nullable CleaningSpec value) {
      cleaning = value;
      return this;
    }

    public Builder predictor(PredictorSettings value) {
      predictor = value;
      return this;
    }

    public Builder dayAhead(DayAheadSettings value) {
      dayAhead = value;
      return this;
    }

    public Builder yieldModel(@Nullable YieldSettings value) {
      yieldModel = value;
      return this;
    }

    public Builder signals(Map<Signal, SignalRule> value) {
      signals = Map.copyOf(value);
      return this;
    }

    /** None is stored as absent, so that the settings keep the digest that they had without. */
    public Builder alarms(Map<AlarmKind, AlarmRule> value) {
      alarms = value.isEmpty() ? null : Map.copyOf(value);
      return this;
    }

    public Builder forecast(@Nullable ForecastSettings value) {
      forecast = value;
      return this;
    }

    public Builder powerCheck(@Nullable PowerCheckSpec value) {
      powerCheck = value;
      return this;
    }

    public PlantSettings build() {
      return new PlantSettings(
          id,
          clock,
          location,
          field,
          control,
          powerBlock,
          cleaning,
          predictor,
          dayAhead,
          yieldModel,
          signals,
          alarms,
          forecast,
          powerCheck);
    }
  }
}
