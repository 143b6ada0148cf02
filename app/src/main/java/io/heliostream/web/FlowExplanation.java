package io.heliostream.web;

import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.control.FlowReason;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.metrics.PlantNow;
import java.util.Objects;

/** Says in one sentence why the flow command is what it is. */
final class FlowExplanation {
  /** A command this near to a limit, as a share of the pump's range, is at that limit. */
  private static final double AT_LIMIT = 0.005;

  private FlowExplanation() {}

  static String of(PlantNow plant, ControlSpec site) {
    Decision command = plant.command().orElse(null);
    if (command == null) {
      return FlowReason.WITHDRAWN.sentence();
    }
    FlowReason reason = Objects.requireNonNullElse(command.reason(), FlowReason.CONTROLLER);
    if (reason != FlowReason.CONTROLLER) {
      FieldSpec field = plant.settings().field();
      boolean trough = field != null && field.type() == FieldType.TROUGH;
      return trough
          ? reason.sentence()
          : reason.sentence().replaceFirst(", and a trough [^.]*", "");
    }
    if (plant.state().jobs().flow().orders().prbsUntilMs() > command.timeMs()) {
      return "The commissioning sequence is stepping the flow up and down.";
    }
    double share =
        (command.flowM3h() - site.minFlowM3h()) / (site.maxFlowM3h() - site.minFlowM3h());
    if (share < AT_LIMIT) {
      return "The field has too little heat to stay at the setpoint, so the command is the minimum flow.";
    }
    return share > 1 - AT_LIMIT
        ? "The field needs all the cooling that it can get, so the command is full flow."
        : "The controller matches the flow to the sun, to hold the setpoint.";
  }
}
