package io.heliostream.twin;

import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A simulated plant. It is mutable and belongs to one thread; a seed fixes all that it does. */
public final class Twin {
  /** How long a header's sensor takes to feel its surroundings when the pump is at rest. */
  static final double STANDING_LAG_S = 1800;

  private static final double LONGEST_STEP_S = 5;
  private static final double PUMP_LAG_S = 8;
  private static final double FOCUS_LAG_S = 10;
  private static final double DIRTY_SENSOR_FACTOR = 0.7;
  private static final double SLIPPED_SHARE = 0.25;
  private static final double DEFAULT_AMBIENT_C = 15;
  private static final double DESIGN_SUN_WM2 = 1100;

  /** The water that comes back from the load swings slowly about its design temperature. */
  private static final double RETURN_SWING_K = 2;

  private static final double RETURN_PERIOD_S = 3.7 * 3600;
  private static final double RETURN_LAG_S = 120;

  private final Location location;
  private final FieldSpec field;
  private final ControlSpec control;
  private final TwinSpec spec;
  private final RowNetwork rows;
  private final SectionSoiling soiling;
  private final Sensors sensors;
  private final Plc plc;
  private final CloudShadows shadows;
  private final @Nullable SkyCamera camera;
  private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
  private final Map<Fault, SensorFault> sensorFaults = new EnumMap<>(Fault.class);
  private final double designInletC;
  private final double swingPhaseRad;

  private long timeMs;
  private FieldIrradiance light = FieldIrradiance.DARK;
  private double ambientC = DEFAULT_AMBIENT_C;
  private double inletC;
  private double flowM3h;
  private double focus = 1;
  private double weakPumpShare = 0.6;
  private double heatJ;
  private double pumpJ;

  /** A field at rest, at the temperature of its load's return. */
  public Twin(
      Location location, FieldSpec field, ControlSpec control, TwinSpec spec, long startMs) {
    this.location = location;
    this.field = field;
    this.control = control;
    this.spec = spec;
    Random random = new Random(spec.seed());
    timeMs = startMs;
    designInletC = designInletC(field, control, Math.max(1, spec.gainFactor()));
    inletC = designInletC;
    swingPhaseRad = 2 * Math.PI * random.nextDouble();
    rows = new RowNetwork(field, spec, (designInletC + control.setpointC()) / 2, designInletC);
    soiling = new SectionSoiling(spec, random);
    sensors = new Sensors(random, designInletC);
    plc = new Plc(field, control);
    shadows = new CloudShadows(field, spec);
    NowcastQuality quality = spec.nowcasts();
    camera = quality == null ? null : new SkyCamera(location, field, quality, spec.seed());
  }

  /** The load is sized so that full flow holds the setpoint under the design sun. */
  private static double designInletC(FieldSpec field, ControlSpec control, double gain) {
    double setpointC = control.setpointC();
    double inletC = setpointC;
    for (int pass = 0; pass < 8; pass++) {
      double lossWm2 = field.collector().lossWm2((inletC + setpointC) / 2 - DEFAULT_AMBIENT_C);
      double powerW =
          (field.collector().eta0() * gain * DESIGN_SUN_WM2 - lossWm2) * field.apertureM2();
      double wattsPerK = field.medium().heatW(control.maxFlowM3h(), inletC, setpointC + 1);
      double riseK = powerW * (setpointC + 1 - inletC) / wattsPerK;
      inletC = Math.max(field.medium().freezingC() + 10, setpointC - Math.max(5, riseK));
    }
    return inletC;
  }

  /**
   * Runs on to the weather's time, with the weather changing linearly since the last call. It needs
   * two of DNI, GHI and DHI (DNI alone for a trough) or the irradiance in the plane. What is
   * missing keeps its last value, and weather that is not later than the twin is ignored.
   */
  public void advance(Frame weather) {
    double spanS = (weather.timeMs() - timeMs) / 1000.0;
    if (spanS <= 0) {
      return;
    }
    SunPosition sun = Sun.position(location, weather.timeMs());
    double unshaded = 1 - spec.afternoonShade() * Math.max(0, -sun.east());
    Optional<FieldIrradiance> seen =
        FieldIrradiance.on(field, sun, weather).map(open -> open.shadedTo(unshaded));
    FieldIrradiance next = seen.orElse(light);
    ambientC = weather.getOr(Signal.AMBIENT_C, ambientC);
    double stableS = Math.min(LONGEST_STEP_S, rows.longestStepS(control.maxFlowM3h()));
    long steps = (long) Math.ceil(spanS / stableS);
    double dtS = spanS / steps;
    for (long i = 0; i < steps; i++) {
      step(timeMs + Math.round(i * dtS * 1000), dtS, light.toward(next, (i + 0.5) / steps));
    }
    soiling.gather(spanS);
    light = next;
    timeMs = weather.timeMs();
  }

  /** Whether the weather has the components of the sun that this kind of field needs. */
  public static boolean canUse(FieldSpec field, Frame weather) {
    return FieldIrradiance.on(field, SunPosition.of(0, 0), weather).isPresent();
  }

  private void step(long atMs, double dtS, FieldIrradiance now) {
    shadows.pass(dtS, now);
    plc.scan(atMs, dtS, shadows.atSensor(now).apertureWm2(), sensors, ambientC);
    boolean powered = !faults.contains(Fault.POWER_CUT);
    double pumpShare = faults.contains(Fault.WEAK_PUMP) ? weakPumpShare : 1;
    double wantedM3h =
        powered && !faults.contains(Fault.FAILED_PUMP) ? pumpShare * plc.flowM3h() : 0;
    double wantedFocus = powered || field.type() != FieldType.TROUGH ? plc.focus() : 0;
    flowM3h += (wantedM3h - flowM3h) * -Math.expm1(-dtS / PUMP_LAG_S);
    flowM3h = flowM3h < 1e-4 * control.maxFlowM3h() ? 0 : flowM3h;
    focus += (wantedFocus - focus) * -Math.expm1(-dtS / FOCUS_LAG_S);
    // Fluid that is colder than the return bypasses the load, and comes round again.
    double arrivingC = Math.min(rows.outletC(), returnC(atMs));
    inletC += (arrivingC - inletC) * dtS / (flowM3h > 0 ? RETURN_LAG_S : STANDING_LAG_S);
    double opticalFactor = field.collector().eta0() * spec.gainFactor() * focus;
    rows.step(
        dtS, flowM3h, inletC, row -> opticalFactor * shadows.effectiveWm2(row), soiling, ambientC);
    sensors.follow(dtS, inletC, rows);
    heatJ += dtS * field.medium().heatW(flowM3h, inletC, rows.outletC());
    pumpJ += dtS * PumpPower.watts(field, control, flowM3h);
  }

  private double returnC(long atMs) {
    double angle = 2 * Math.PI * (atMs / 1000.0 % RETURN_PERIOD_S) / RETURN_PERIOD_S;
    return designInletC + RETURN_SWING_K * Math.sin(angle + swingPhaseRad);
  }

  /**
   * What the sensors say now. It has no values while the feed is lost. Faults do not reach the
   * PLC's own sensors.
   */
  public Frame reading() {
    double[] values = Frame.blankValues();
    if (faults.contains(Fault.LOST_FEED) || faults.contains(Fault.POWER_CUT)) {
      return new Frame(timeMs, values);
    }
    values[Signal.OUTLET_C.index()] = sensors.noisyC(sensors.outletC());
    values[Signal.INLET_C.index()] = sensors.noisyC(sensors.inletC());
    values[Signal.FLOW_M3H.index()] = sensors.noisy(flowM3h);
    values[Signal.AMBIENT_C.index()] = sensors.noisyC(ambientC);
    values[field.type().sunSignal().index()] = sensors.noisy(shadows.atSensor(light).sensorWm2());
    if (field.type() == FieldType.TROUGH) {
      values[Signal.FOCUS.index()] = Sensors.rounded(focus);
    }
    if (spec.rowSensors()) {
      values[Signal.ROWS_C.index()] = sensors.noisyC(sensors.rowC());
    }
    Frame reading = new Frame(timeMs, values);
    for (SensorFault fault : sensorFaults.values()) {
      reading = fault.apply(reading);
    }
    return reading;
  }

  /** A closed-loop command. A flat-plate field ignores the focus. */
  public void command(double commandedM3h, double commandedFocus, long validUntilMs) {
    plc.command(commandedM3h, commandedFocus, validUntilMs);
  }

  /** The nowcast that is due now, if the twin sends any. It is made from the weather to come. */
  public Optional<SunCurve> nowcast(LongFunction<Frame> weather) {
    return camera == null ? Optional.empty() : camera.nowcast(timeMs, weather);
  }

  /** False while the PLC runs its own law. */
  public boolean obeysCommand() {
    return plc.obeys(timeMs);
  }

  /** Washes a section; one that the field does not have is ignored. */
  public void clean(int section) {
    soiling.clean(section);
  }

  /** By section, 1 when clean. */
  public double[] cleanliness() {
    return soiling.sections();
  }

  public void inject(Fault fault) {
    faults.add(fault);
    SensorFault ofSensor =
        switch (fault) {
          case STUCK_SENSOR -> new SensorFault(Signal.OUTLET_C, SensorFault.Kind.FROZEN, 0, 0);
          case SLIPPED_SENSOR ->
              new SensorFault(Signal.OUTLET_C, SensorFault.Kind.SLIP, SLIPPED_SHARE, 0);
          case DIRTY_PYRANOMETER ->
              new SensorFault(
                  field.type().sunSignal(), SensorFault.Kind.SCALE, DIRTY_SENSOR_FACTOR, 0);
          case FAILED_PUMP, WEAK_PUMP, LOST_FEED, POWER_CUT -> null;
        };
    if (ofSensor != null) {
      sensorFaults.putIfAbsent(fault, ofSensor);
    }
  }

  /** The share of its command that a weak pump gives. */
  public void setWeakPumpShare(double share) {
    weakPumpShare = share;
  }

  public void repair(Fault fault) {
    faults.remove(fault);
    sensorFaults.remove(fault);
  }

  public long timeMs() {
    return timeMs;
  }

  public Truth truth() {
    return new Truth(
        inletC,
        rows.outletC(),
        rows.hottestC(),
        flowM3h,
        focus,
        light.effectiveWm2(),
        heatJ,
        pumpJ);
  }
}
