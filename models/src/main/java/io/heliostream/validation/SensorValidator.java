package io.heliostream.validation;

import io.heliostream.control.ControlSpec;
import io.heliostream.control.PumpState;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Drive;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs every check on one cycle's samples, as a pure function. */
public final class SensorValidator {
  /** Over a longer gap the inputs are unknown, and the models start again from the sensors. */
  private static final double LONGEST_STEP_S = 330;

  /** A field that rests after a shorter gap is taken to have rested all through it. */
  private static final double LONGEST_OUTAGE_S = 4 * 3600;

  private static final double LONGEST_DOUBT_S = 600;
  private static final double OUTAGE_STEP_S = 300;
  private static final double TYPICAL_AIR_C = 15;

  private final Location location;
  private final PlantScale scale;
  private final SensorVote vote;
  private final List<Signal> watched;
  private final double frostC;

  /**
   * The next state, and what control may use.
   *
   * @param frame the held values after voting, whatever their health
   */
  public record Validated(ValidationState state, Frame frame, ValidatedInputs inputs) {}

  public SensorValidator(Location location, FieldSpec field, @Nullable ControlSpec control) {
    this.location = location;
    scale = PlantScale.of(field, control);
    vote = new SensorVote(scale);
    watched =
        List.of(
            Signal.INLET_C,
            Signal.OUTLET_C,
            Signal.FLOW_M3H,
            scale.sun(),
            Signal.AMBIENT_C,
            Signal.ROWS_C);
    frostC =
        control == null || field.type() == FieldType.TROUGH
            ? Double.NEGATIVE_INFINITY
            : field.medium().freezingC() + control.frostMarginK();
  }

  /** Takes a frame as it is, under the findings that already stand. */
  public Validated unchecked(ValidationState state, SensorSamples samples) {
    Frame frame = samples.held();
    FieldSun sun = FieldSun.at(scale.field(), location, frame.timeMs());
    FindingLatch latch = new FindingLatch(state.findings(), frame.timeMs(), 0);
    ValidationCycle cycle =
        new ValidationCycle(scale, samples, frame, sun, Map.of(), Map.of(), null, false, 0, latch);
    PumpState pump = cycle.meterShowsFlow() ? PumpState.RUNNING : PumpState.UNKNOWN;
    return new Validated(state, frame, SafeValues.of(cycle, state, pump));
  }

  public Validated validate(ValidationState before, SensorSamples samples) {
    long timeMs = samples.held().timeMs();
    double gapS = Math.max(0, (timeMs - before.timeMs()) / 1000.0);
    boolean afterGap = gapS > LONGEST_STEP_S;
    double dtS = afterGap ? 0 : gapS;
    FindingLatch latch = new FindingLatch(before.findings(), timeMs, dtS);
    Frame frame = voted(samples, latch);
    FieldSun sun = FieldSun.at(scale.field(), location, timeMs);
    BalanceState balance = advanced(before.balance(), gapS, frame, samples, sun);
    BalanceState last = before.balance();
    ValidationCycle cycle =
        new ValidationCycle(
            scale,
            samples,
            frame,
            sun,
            before.statistics(),
            statistics(before.statistics(), frame, samples, latch),
            balance,
            hasBalanceInputs(frame, sun) && frame.has(Signal.OUTLET_C),
            last == null || balance == null
                ? 0
                : Math.abs(balance.bank().fastestC() - last.bank().fastestC()),
            latch);

    SampleStatistics command = commandStatistics(before.command(), timeMs, samples.commandedM3h());
    watched.forEach(
        signal -> SampleChecks.run(cycle, signal, command == null ? 0 : command.scatter()));
    SampleChecks.latchScreen(cycle);
    InletCheck.findSwap(cycle);
    ValidationState.TimedValue inletShift = InletCheck.run(cycle, before.inletShift());
    AirSensorCheck.run(cycle, frostC, before.trusted().get(Signal.AMBIENT_C));
    RowCheck.Usual rows = RowCheck.run(cycle, before.rowsOverOutletK(), dtS);
    PumpState pump = PumpCheck.run(cycle, afterGap && gapS <= LONGEST_OUTAGE_S, dtS);
    if (balance != null) {
      boolean gainUnknown =
          new BalanceCheck(cycle, balance)
              .run(new BalanceDiagnosis(cycle, inletShift, RowCheck.confirmsOutlet(cycle, rows)));
      balance = gainUnknown ? balance.withUnknownGain() : withLearntGain(cycle, balance, dtS);
    }

    // After a gap the models wait for the inputs that tell what the field has been doing.
    boolean waits = afterGap && !hasBalanceInputs(frame, sun);
    ValidationState state =
        new ValidationState(
            waits ? before.timeMs() : Math.max(timeMs, before.timeMs()),
            latch.all(),
            cycle.statistics(),
            balance,
            trusted(before.trusted(), cycle),
            inletShift,
            rows,
            command);
    return new Validated(state, frame, SafeValues.of(cycle, state, pump));
  }

  private Frame voted(SensorSamples samples, FindingLatch latch) {
    Frame frame = samples.held();
    for (Map.Entry<Signal, List<SensorSamples.Sensor>> entry : samples.redundant().entrySet()) {
      double value = vote.value(entry.getKey(), entry.getValue(), latch);
      frame =
          samples.screenedOut().contains(entry.getKey())
              ? frame
              : frame.with(entry.getKey(), value);
    }
    // A sensor that has been taken out of the site file can never prove itself.
    for (SensorFinding finding : latch.all()) {
      if (!finding.isOnWholeSignal()
          && samples.redundant().getOrDefault(finding.signal(), List.of()).stream()
              .noneMatch(sensor -> sensor.number() == finding.sensor())) {
        latch.drop(finding);
      }
    }
    return frame;
  }

  private Map<Signal, SampleStatistics> statistics(
      Map<Signal, SampleStatistics> before,
      Frame frame,
      SensorSamples samples,
      FindingLatch latch) {
    Map<Signal, SampleStatistics> next = new EnumMap<>(Signal.class);
    next.putAll(before);
    for (Signal signal : watched) {
      SampleStatistics own = before.get(signal);
      if (!samples.fresh().has(signal) || !frame.has(signal)) {
        continue;
      }
      if (own == null) {
        next.put(signal, SampleStatistics.first(frame.timeMs(), frame.get(signal)));
      } else if (frame.timeMs() > own.timeMs()) {
        boolean smooth =
            signal == Signal.OUTLET_C || (signal == Signal.FLOW_M3H && samples.closedLoop());
        boolean mayRest = SampleChecks.mayRest(signal, own.value()) || latch.hasFailed(signal);
        next.put(
            signal,
            own.after(
                frame.timeMs(),
                frame.get(signal),
                mayRest,
                smooth,
                SampleChecks.spikeSize(scale, signal)));
      }
    }
    return next;
  }

  private @Nullable SampleStatistics commandStatistics(
      @Nullable SampleStatistics before, long timeMs, double commandedM3h) {
    if (Double.isNaN(commandedM3h)) {
      return null;
    }
    return before == null || timeMs <= before.timeMs()
        ? SampleStatistics.first(timeMs, commandedM3h)
        : before.after(timeMs, commandedM3h, true, false, scale.fullFlowM3h());
  }

  private @Nullable BalanceState advanced(
      @Nullable BalanceState before,
      double gapS,
      Frame frame,
      SensorSamples samples,
      FieldSun sun) {
    boolean complete = hasBalanceInputs(frame, sun) && frame.has(Signal.OUTLET_C);
    if (before == null) {
      Drive unknown = new Drive(0, 0, TYPICAL_AIR_C, 0);
      return complete
          ? BalanceState.start(
              drive(frame, samples, sun, unknown), frame.get(Signal.OUTLET_C), scale)
          : null;
    }
    Drive drive = drive(frame, samples, sun, before.drive());
    if (gapS == 0 || (gapS > LONGEST_STEP_S && !hasBalanceInputs(frame, sun))) {
      return before;
    }
    if (gapS <= LONGEST_STEP_S) {
      BalanceState next = before.after(gapS, drive, samples.commandedM3h(), sun, scale);
      return hasBalanceInputs(frame, sun)
          ? next
          : next.with(next.bank(), next.uncertainty().withUnknownContent(scale.riseK()));
    }
    boolean rests = !scale.isPumping(drive.flowM3h());
    if (rests && gapS <= LONGEST_OUTAGE_S && scale.field().type() == FieldType.FLAT_PLATE) {
      return throughOutage(before, gapS, drive, frame, sun);
    }
    return before.restarted(drive, frame.getOr(Signal.OUTLET_C, drive.inletC()), scale);
  }

  /** The sky during an outage is unknown, so it is taken to have been as clear as it is now. */
  private BalanceState throughOutage(
      BalanceState before, double gapS, Drive now, Frame frame, FieldSun sun) {
    long timeMs = frame.timeMs();
    double clearWm2 = sun.absorbedWm2(sun.clearSkyWm2());
    double clearness = Math.min(1.1, now.absorbedWm2() / Math.max(1, clearWm2));
    if (frame.get(Signal.OUTLET_C) >= scale.limitC()) {
      // The sun has been out, even if readings happen to return under a cloud.
      clearness = Math.max(clearness, 1);
    }
    int steps = (int) Math.ceil(gapS / OUTAGE_STEP_S);
    BalanceState state = before;
    for (int i = steps - 1; i >= 0; i--) {
      FieldSun then =
          FieldSun.at(scale.field(), location, timeMs - Math.round(1000 * gapS * i / steps));
      Drive drive =
          new Drive(
              0, now.inletC(), now.ambientC(), clearness * then.absorbedWm2(then.clearSkyWm2()));
      state = state.after(gapS / steps, drive, Double.NaN, then, scale);
    }
    return state;
  }

  private Drive drive(Frame frame, SensorSamples samples, FieldSun sun, Drive last) {
    double focus =
        scale.field().type() == FieldType.TROUGH
            ? frame.getOr(Signal.FOCUS, samples.commandedFocus())
            : 1;
    double flowM3h = frame.getOr(Signal.FLOW_M3H, last.flowM3h());
    return new Drive(
        flowM3h,
        frame.getOr(Signal.INLET_C, last.inletC()),
        frame.getOr(Signal.AMBIENT_C, last.ambientC()),
        focus * sun.absorbedWm2(frame.getOr(scale.sun(), sun.clearSkyWm2())));
  }

  /** Bright light at night means that the location or the clock is wrong, and so the optics are. */
  private boolean hasBalanceInputs(Frame frame, FieldSun sun) {
    return frame.has(Signal.INLET_C)
        && frame.has(Signal.FLOW_M3H)
        && frame.has(scale.sun())
        && (sun.isUp() || frame.get(scale.sun()) < 100);
  }

  private BalanceState withLearntGain(ValidationCycle cycle, BalanceState balance, double dtS) {
    if (balance.pumpedS() == 0 && cycle.balanceKnown() && !cycle.latch().doubts(Signal.OUTLET_C)) {
      double belowK = balance.bank().best().outletC() - cycle.get(Signal.OUTLET_C);
      return balance.with(balance.bank(), balance.uncertainty().withContentAtLeast(belowK));
    }
    SensorFinding worst = cycle.latch().find(one -> one.confirmed() && affectsBalance(one));
    if (dtS == 0 || worst != null || !cycle.balanceKnown() || !cycle.meterShowsFlow()) {
      return balance;
    }
    // A doubt that stays within the tolerance for this long is a change of the field's gain.
    boolean trusted =
        cycle
                .latch()
                .find(
                    one ->
                        affectsBalance(one)
                            && !(BalanceCheck.isOfBalance(one)
                                && cycle.latch().ageS(one) > LONGEST_DOUBT_S))
            == null;
    return balance.withLearntGain(dtS, cycle, trusted);
  }

  private static boolean affectsBalance(SensorFinding finding) {
    // An outlet above the balance is the safe error, so the gain may follow it and end the finding.
    boolean safeSide =
        finding.check() == SensorCheck.UNEXPLAINED
            && finding.confirmed()
            && finding.deviation() > 0;
    return !safeSide
        && finding.isOnWholeSignal()
        && finding.signal() != Signal.AMBIENT_C
        && finding.signal() != Signal.ROWS_C;
  }

  private static Map<Signal, ValidationState.TimedValue> trusted(
      Map<Signal, ValidationState.TimedValue> before, ValidationCycle cycle) {
    Map<Signal, ValidationState.TimedValue> next = new EnumMap<>(Signal.class);
    next.putAll(before);
    for (Signal signal : List.of(Signal.INLET_C, Signal.AMBIENT_C)) {
      if (cycle.frame().has(signal) && !cycle.latch().doubts(signal)) {
        next.put(signal, new ValidationState.TimedValue(cycle.timeMs(), cycle.get(signal)));
      }
    }
    return next;
  }
}
