package io.heliostream.metrics;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.intake.HeldSignals;
import io.heliostream.intake.IntakeState;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.Forecast;
import io.heliostream.prediction.PredictorState;
import io.heliostream.screen.ScreenState;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Finding;
import io.heliostream.sky.Irradiance;
import io.heliostream.step.ControlState;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.validation.SensorFinding;
import io.heliostream.validation.ValidationState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant's live figures. One that is unknown or out of date is NaN or empty.
 *
 * @param nowMs the present, on the plant's clock
 */
public record PlantNow(PlantSettings settings, ControlState state, long nowMs) {
  private static final double GROUND_ALBEDO = 0.2;
  private static final List<Signal> OPTIONAL_SENSORS =
      List.of(
          Signal.AMBIENT_C,
          Signal.ROWS_C,
          Signal.FOCUS,
          Signal.IRRADIANCE_WM2,
          Signal.DNI_WM2,
          Signal.GHI_WM2,
          Signal.DHI_WM2);

  public String id() {
    return settings.id();
  }

  public double signal(Signal signal) {
    HeldSignals held = state.intake().held();
    double value = fresh(held.signals().get(signal), signal);
    if (signal == Signal.ROWS_C) {
      for (HeldSignals.Held row : held.rows().values()) {
        double rowC = fresh(row, signal);
        value = Double.isNaN(value) || rowC > value ? rowC : value;
      }
    }
    return value;
  }

  private double fresh(HeldSignals.@Nullable Held held, Signal signal) {
    return held != null && nowMs - held.timeMs() <= settings.rule(signal).maxAgeMs()
        ? held.value()
        : Double.NaN;
  }

  /** The signals that have a health: the needed ones, and others of the field once heard. */
  public List<Signal> sensors() {
    HeldSignals held = state.intake().held();
    Stream<Signal> heard =
        OPTIONAL_SENSORS.stream()
            .filter(
                signal ->
                    held.signals().containsKey(signal)
                        || (signal == Signal.ROWS_C && !held.rows().isEmpty()));
    return Stream.concat(settings.requiredSignals().stream(), heard).distinct().toList();
  }

  /** How far a signal can be trusted. */
  public Health health(Signal signal) {
    if (Double.isNaN(signal(signal))) {
      HeldSignals.Held held = state.intake().held().signals().get(signal);
      return held != null && held.impossible() ? Health.FAILED : Health.MISSING;
    }
    ValidationState checks = state.jobs().validation();
    Health health = checks == null ? Health.GOOD : checks.health(signal);
    return screenFinding(signal)
        .map(finding -> finding.drops() || health == Health.FAILED ? Health.FAILED : Health.SUSPECT)
        .orElse(health);
  }

  /** Why a signal is not good, in sentences for an operator. */
  public List<String> healthReasons(Signal signal) {
    if (Double.isNaN(signal(signal))) {
      return List.of(
          signal.key()
              + (health(signal) == Health.FAILED
                  ? " reads outside its bounds."
                  : " has no recent value."));
    }
    ValidationState checks = state.jobs().validation();
    Stream<SensorFinding> findings = checks == null ? Stream.empty() : checks.findings().stream();
    return Stream.concat(
            findings.filter(finding -> finding.signal() == signal).map(SensorFinding::message),
            screenFinding(signal).stream().map(finding -> finding.sentence() + "."))
        .toList();
  }

  private Optional<Finding> screenFinding(Signal signal) {
    return state.jobs().screen().watches().stream()
        .map(ScreenState.Watch::finding)
        .filter(finding -> finding.signal() == signal)
        .findAny();
  }

  /** The signals that the plant needs and has no good value of. */
  public List<Signal> missing() {
    return settings.requiredSignals().stream()
        .filter(signal -> Double.isNaN(signal(signal)))
        .toList();
  }

  public boolean isStale() {
    return !missing().isEmpty();
  }

  public double readingAgeS() {
    long readingMs = state.intake().readingMs();
    return readingMs == IntakeState.NEVER ? Double.NaN : Math.max(0, nowMs - readingMs) / 1000.0;
  }

  /** The irradiance that drives the field: in the plane of a flat plate, and otherwise DNI. */
  public double sunWm2() {
    return signal(sunSignal());
  }

  public Signal sunSignal() {
    FieldSpec field = settings.field();
    return field == null ? Signal.DNI_WM2 : field.type().sunSignal();
  }

  /** What {@link #sunWm2} would be under a cloudless sky, whose diffuse light is isotropic. */
  public double clearSkyWm2() {
    if (!state.intake().hasTime()) {
      return Double.NaN;
    }
    SunPosition sun = Sun.position(settings.location(), nowMs);
    Irradiance clear = ClearSky.MRM.at(settings.location(), nowMs, sun);
    FieldSpec field = settings.field();
    if (field == null || field.type() == FieldType.TROUGH) {
      return clear.dniWm2();
    }
    double skyView = (1 + Math.cos(Math.toRadians(field.tiltDeg()))) / 2;
    return clear.dniWm2() * field.cosIncidence(sun)
        + clear.dhiWm2() * skyView
        + clear.ghiWm2() * GROUND_ALBEDO * (1 - skyView);
  }

  public double heatW() {
    FieldSpec field = settings.field();
    return field == null || isStale()
        ? Double.NaN
        : field
            .medium()
            .heatW(signal(Signal.FLOW_M3H), signal(Signal.INLET_C), signal(Signal.OUTLET_C));
  }

  public double setpointC() {
    return settings.control() == null ? Double.NaN : state.jobs().flow().orders().heldSetpointC();
  }

  public double limitC() {
    ControlSpec control = settings.control();
    return control == null ? Double.NaN : control.limitC();
  }

  public Optional<Authority> authority() {
    return Optional.ofNullable(settings.control())
        .map(control -> state.jobs().flow().orders().authority());
  }

  /** The latest flow command, until it lapses. */
  public Optional<Decision> command() {
    return Optional.of(state.jobs().flow().last()).filter(last -> last.validUntilMs() > nowMs);
  }

  /** The filter's state, while it follows the plant. */
  Optional<PredictorState> filter() {
    long maxAgeMs = settings.rule(Signal.OUTLET_C).maxAgeMs();
    return Optional.of(state.jobs().prediction().predictor())
        .filter(filter -> filter.started() && nowMs - filter.timeMs() <= maxAgeMs);
  }

  /** The latest prediction, as it was published. */
  public List<Forecast.Horizon> ahead() {
    Prediction latest = state.jobs().prediction().latest();
    return latest == null || filter().isEmpty()
        ? List.of()
        : latest.horizons().stream()
            .map(one -> new Forecast.Horizon(one.minutes(), one.outletC(), one.sdK()))
            .toList();
  }

  /** For each horizon, what was predicted that long ago for now. */
  public List<Forecast.Horizon> due() {
    return filter().stream()
        .flatMap(
            filter ->
                filter.records().stream()
                    .flatMap(record -> record.forecastFor(filter.timeMs()).stream()))
        .toList();
  }
}
