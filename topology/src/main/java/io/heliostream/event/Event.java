package io.heliostream.event;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Something that happened to a plant. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Reading.class, name = "reading"),
  @JsonSubTypes.Type(value = Tick.class, name = "tick"),
  @JsonSubTypes.Type(value = SettingsInForce.class, name = "settings"),
  @JsonSubTypes.Type(value = Forecast.class, name = "forecast"),
  @JsonSubTypes.Type(value = Nowcast.class, name = "nowcast"),
  @JsonSubTypes.Type(value = CleanlinessReading.class, name = "cleanliness"),
  @JsonSubTypes.Type(value = CleanlinessEstimate.class, name = "cleanliness-estimate"),
  @JsonSubTypes.Type(value = ModelChange.class, name = "model-change"),
  @JsonSubTypes.Type(value = ConditionReport.class, name = "condition"),
  @JsonSubTypes.Type(value = OperatorAction.Acknowledge.class, name = "acknowledge"),
  @JsonSubTypes.Type(value = OperatorAction.Shelve.class, name = "shelve"),
  @JsonSubTypes.Type(value = OperatorAction.SetSetpoint.class, name = "setpoint"),
  @JsonSubTypes.Type(value = OperatorAction.SetAuthority.class, name = "authority"),
  @JsonSubTypes.Type(value = OperatorAction.Prbs.class, name = "prbs"),
  @JsonSubTypes.Type(value = OperatorAction.Cleaned.class, name = "cleaned"),
  @JsonSubTypes.Type(value = OperatorAction.Trucks.class, name = "trucks"),
  @JsonSubTypes.Type(value = OperatorAction.RollBack.class, name = "rollback")
})
public sealed interface Event
    permits Reading,
        Tick,
        SettingsInForce,
        Forecast,
        Nowcast,
        CleanlinessReading,
        CleanlinessEstimate,
        ModelChange,
        ConditionReport,
        OperatorAction {}
