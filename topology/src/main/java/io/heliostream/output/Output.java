package io.heliostream.output;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;

/** A message from a plant's logic. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Prediction.class, name = "prediction"),
  @JsonSubTypes.Type(value = FlowCommand.class, name = "flow-command"),
  @JsonSubTypes.Type(value = CleaningOrder.class, name = "cleaning-order"),
  @JsonSubTypes.Type(value = DayAheadPlan.class, name = "day-ahead-plan"),
  @JsonSubTypes.Type(value = DayAheadReview.class, name = "day-ahead-review"),
  @JsonSubTypes.Type(value = YieldToDate.class, name = "yield-to-date"),
  @JsonSubTypes.Type(value = PowerCheckStatus.class, name = "power-check"),
  @JsonSubTypes.Type(value = Alert.class, name = "alert"),
  @JsonSubTypes.Type(value = AlarmList.class, name = "alarm-list"),
  @JsonSubTypes.Type(value = Notice.class, name = "notice"),
  @JsonSubTypes.Type(value = Rejection.class, name = "rejection"),
  @JsonSubTypes.Type(value = Feedback.class, name = "feedback")
})
public sealed interface Output
    permits Prediction,
        FlowCommand,
        CleaningOrder,
        DayAheadPlan,
        DayAheadReview,
        YieldToDate,
        PowerCheckStatus,
        Alert,
        AlarmList,
        Notice,
        Rejection,
        Feedback {
  Instant time();
}
