package io.heliostream.condition;

import java.util.Locale;

/**
 * Every alarm, with its priority, its on and off delays in seconds, and the operator's response.
 */
public enum AlarmKind {
  STALE_INPUT(
      Priority.HIGH,
      0,
      0,
      "Check the gateway and its link to the broker. The PLC runs on its own law until readings return."),
  SENSOR_FAULT(
      Priority.MEDIUM,
      0,
      300,
      "Compare the sensor with a local gauge, and check its wiring and scaling."),
  PREDICTED_OVERHEAT(
      Priority.HIGH,
      30,
      300,
      "Lower the inlet temperature or make room in storage; defocus if the field can."),
  OVERHEAT(
      Priority.CRITICAL,
      0,
      300,
      "Check that the pump runs and the valves are open. Shed heat or defocus."),
  FROST(Priority.MEDIUM, 60, 900, "Check that the pump circulates and that the fluid is warmed."),
  FLOW_NOT_FOLLOWING(
      Priority.HIGH,
      60,
      120,
      "Check the pump, its drive and the valves, and that the PLC has granted control."),
  LOW_FLOW(
      Priority.HIGH,
      60,
      300,
      "Start the pump, or find out why it stopped. A field with no flow boils in the sun and freezes in frost."),
  CONTROLLER_FALLBACK(
      Priority.MEDIUM,
      0,
      600,
      "Control continues on PI. Check the sensors, and fit or roll back the field model."),
  DIRTY_COLLECTORS(
      Priority.LOW,
      0,
      0,
      "Inspect and clean the collectors; look for closed rows or broken glass."),
  DIRTY_PYRANOMETER(Priority.LOW, 0, 0, "Clean and level the irradiance sensor."),
  MODEL_DRIFT(
      Priority.LOW, 0, 0, "Find out what changed in the plant, then fit the model to recent days."),
  STORAGE_FULL(Priority.MEDIUM, 0, 0, "Cool the tank tonight by the amount in the day-ahead plan."),
  CLEANING_UNCONFIRMED(
      Priority.LOW, 0, 0, "Ask the crew to confirm the sections that they cleaned."),
  LOW_YIELD(
      Priority.LOW,
      0,
      0,
      "Compare the weather, outages and cleanliness with what the yield model assumed."),
  UNREADABLE_RECORD(
      Priority.MEDIUM,
      0,
      3600,
      "Read the record in Kafka's quarantine topic, and find out which program or disk it came from. Control goes on."),
  SETTINGS_DIFFER(
      Priority.MEDIUM, 0, 0, "Give every instance the right site file, and send each a SIGHUP."),
  LOGIC_FAULT(
      Priority.HIGH,
      0,
      600,
      "Report this message with the service's log. The plant's other jobs go on."),
  LOCKOUT(
      Priority.CRITICAL,
      0,
      0,
      "Do not start the pump by hand. Check the pressure and the relief valve, and find out why the flow stopped."),
  CONTROL_WITHDRAWN(
      Priority.HIGH,
      15,
      60,
      "Check that the PLC has taken over with healthy sensors, then repair the sensors that are named."),
  HEAT_BALANCE(
      Priority.MEDIUM,
      0,
      300,
      "Compare the outlet, flow and irradiance with local gauges, and look for closed or shaded rows."),
  COMMANDS_EXPIRING(
      Priority.HIGH,
      20,
      60,
      "Set the gateway's clock, or give its tags `time: arrival`. The PLC runs on its own law meanwhile."),
  STALE_FORECAST(
      Priority.LOW,
      0,
      0,
      "Read why the weather service does not answer in /health/ready, and check the network and the API key."),
  POWER_CHECK_UNMET(
      Priority.LOW,
      0,
      0,
      "Clean the collectors and check the sensors. Then run `heliostream power-check` for a report to the supplier.");

  private final Priority priority;
  private final int onDelayS;
  private final int offDelayS;
  private final String action;

  AlarmKind(Priority priority, int onDelayS, int offDelayS, String action) {
    this.priority = priority;
    this.onDelayS = onDelayS;
    this.offDelayS = offDelayS;
    this.action = action;
  }

  /** The name in messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Priority priority() {
    return priority;
  }

  public long onDelayMs() {
    return onDelayS * 1000L;
  }

  public long offDelayMs() {
    return offDelayS * 1000L;
  }

  public String action() {
    return action;
  }
}
