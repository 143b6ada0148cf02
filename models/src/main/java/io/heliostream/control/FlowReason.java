package io.heliostream.control;

import java.util.Locale;

/**
 * The protection table: each condition, and what the command does about it. Where several hold, the
 * first names the reason. The manual prints this table.
 */
public enum FlowReason {
  STAGNATION(
      "A flat-plate field at rest has passed its lock-out temperature",
      "the pump stays off until the field has cooled"),
  OVERHEAT(
      "A temperature is at or near the limit", "the pump gives full flow, and a trough defocuses"),
  FROST("The fluid is near freezing", "the pump runs at minimum flow"),
  AIR_UNKNOWN(
      "The air temperature is unknown and may be near freezing", "the pump runs at minimum flow"),
  WITHDRAWN(
      "An input is missing, or more than one has failed",
      "no command is sent, and the PLC runs its own law"),
  NO_SUN("There is too little sun", "the pump is off"),
  NO_FLOW(
      "The meter shows no flow although flow is commanded",
      "the command is full flow, and a trough defocuses"),
  FLOW_UNKNOWN(
      "The flow meter cannot be trusted",
      "the flow is at least what the heat balance needs, and a trough defocuses if the meter could not show a stop"),
  SUN_IN_DOUBT("The irradiance is in doubt", "the flow is at least what a clear sky would need"),
  OUTLET_IN_DOUBT(
      "The outlet temperature is in doubt", "the flow is at least what the heat balance needs"),
  INLET_IN_DOUBT(
      "The inlet temperature is in doubt",
      "the flow is at least what the warmest likely inlet needs"),
  WEAK_PUMP(
      "The pump gives less than its command",
      "a trough keeps only the focus that the measured flow can carry"),
  TEST_RUN(
      "A flat-plate field has rested in daylight for so long that a clear sky could have heated it",
      "the pump runs briefly to let the outlet sensor check the irradiance sensor"),
  WARMING("The field is warming up", "the pump runs at minimum flow"),
  CONTROLLER("All inputs are good", "the controller holds the setpoint");

  private final String condition;
  private final String action;

  FlowReason(String condition, String action) {
    this.condition = condition;
    this.action = action;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Why the flow is what it is, for an operator. */
  public String sentence() {
    return condition + ", so " + action + ".";
  }
}
