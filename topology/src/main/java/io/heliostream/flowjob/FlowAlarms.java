package io.heliostream.flowjob;

import static io.heliostream.flowjob.Orders.plain;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.control.FlowReason;
import io.heliostream.control.Mode;
import io.heliostream.control.Strategy;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The alarm conditions that follow from a decision. */
final class FlowAlarms {
  private static final String SUBJECT = "";
  private static final List<AlarmKind> KINDS =
      List.of(
          AlarmKind.OVERHEAT,
          AlarmKind.LOCKOUT,
          AlarmKind.CONTROL_WITHDRAWN,
          AlarmKind.FROST,
          AlarmKind.FLOW_NOT_FOLLOWING,
          AlarmKind.LOW_FLOW,
          AlarmKind.CONTROLLER_FALLBACK);

  private final FieldSpec field;
  private final ControlSpec site;
  private final ValidatedInputs inputs;
  private final Decision now;
  private final Context context;

  FlowAlarms(
      FieldSpec field, ControlSpec site, ValidatedInputs inputs, Decision now, Context context) {
    this.field = field;
    this.site = site;
    this.inputs = inputs;
    this.now = now;
    this.context = context;
  }

  static void clear(Context context) {
    KINDS.forEach(kind -> context.clear(kind, SUBJECT));
  }

  /** These need only a temperature. */
  void updateTemperatures() {
    boolean lockedOut = now.mode() == Mode.LOCKOUT;
    set(
        AlarmKind.OVERHEAT,
        now.mode() == Mode.PROTECT || (lockedOut && now.hottestC() >= site.limitC()),
        () ->
            (lockedOut ? "The field has no flow" : "Protect mode asks for full flow")
                + ": the hottest row is at or heading for "
                + plain(now.hottestC())
                + " C, and the limit is "
                + plain(site.limitC())
                + " C.");
    set(
        AlarmKind.LOCKOUT,
        lockedOut,
        () ->
            "The field has stagnated at about "
                + plain(Math.rint(now.hottestC()))
                + " C. Cold fluid would flash to steam, so the pump stays off until the field has cooled.");
    set(
        AlarmKind.FROST,
        now.mode() == Mode.FROST,
        () ->
            now.reason() == FlowReason.AIR_UNKNOWN
                ? FlowReason.AIR_UNKNOWN.sentence()
                : "Frost mode asks for the minimum flow: the field is within "
                    + plain(site.frostMarginK())
                    + " K of freezing.");
  }

  void updateFlow(Decision before) {
    double measuredM3h = inputs.frame().get(Signal.FLOW_M3H);
    boolean stands =
        !Double.isNaN(measuredM3h) && !Pump.isRunning(field, site.minFlowM3h(), measuredM3h);
    String causes = " Either the pump or the flow meter (flow_m3h) is at fault.";
    boolean commands = !now.isWithdrawn();
    set(
        AlarmKind.CONTROL_WITHDRAWN,
        !commands && now.authority() == Authority.CLOSED_LOOP,
        () ->
            "No command is sent, because these inputs are missing or have failed: "
                + lackedInputs()
                + ". The PLC must run the pump.");
    set(
        AlarmKind.FLOW_NOT_FOLLOWING,
        commands && !now.following(),
        () ->
            "The flow is "
                + plain(measuredM3h)
                + " m3/h, against a command of "
                + plain(before.flowM3h())
                + " m3/h."
                + causes);
    set(
        AlarmKind.LOW_FLOW,
        stands && (now.mode() == Mode.FROST || now.flowM3h() > site.minFlowM3h()),
        () ->
            "The flow is "
                + plain(measuredM3h)
                + " m3/h where the field needs "
                + plain(now.flowM3h())
                + " m3/h."
                + causes);
    boolean onLawInstead =
        now.strategy() == Strategy.PLANT_LAW && site.tuning().strategy() != Strategy.PLANT_LAW;
    set(
        AlarmKind.CONTROLLER_FALLBACK,
        commands && (onLawInstead || now.trouble() != null),
        () ->
            onLawInstead
                ? "The plant's law has taken over: the outlet sensor has failed."
                : "Feedforward with PI has taken over from the MPC: " + now.trouble() + ".");
  }

  private String lackedInputs() {
    return inputs.doubts().keySet().stream()
        .filter(inputs::lacks)
        .map(Signal::key)
        .collect(Collectors.joining(", "));
  }

  private void set(AlarmKind kind, boolean present, Supplier<String> message) {
    context.condition(kind, SUBJECT, present, message);
  }
}
