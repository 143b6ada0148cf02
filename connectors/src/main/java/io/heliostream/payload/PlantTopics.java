package io.heliostream.payload;

import io.heliostream.mqtt.Message;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadReview;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.PowerCheckStatus;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.output.YieldToDate;
import java.util.Map;
import java.util.Optional;

/** The MQTT topics under {@code heliostream/{plant}/}. */
public final class PlantTopics {
  public static final String READINGS = "readings";
  public static final String CLEANLINESS = "cleanliness";
  public static final String FORECAST = "forecast";
  public static final String NOWCAST = "nowcast";
  public static final String OPERATOR = "operator";
  public static final String PREDICTION = "prediction";
  public static final String FLOW_COMMAND = "command/flow";
  public static final String CLEANING_COMMAND = "command/cleaning";
  public static final String ALERT = "alert";

  static final String ROOT = "heliostream";

  private record Route(String leaf, boolean retained) {}

  /** A command is never retained: whoever subscribes later must not obey it. */
  private static final Map<Class<? extends Output>, Route> ROUTES =
      Map.ofEntries(
          Map.entry(PowerCheckStatus.class, new Route("power-check", true)),
          Map.entry(Prediction.class, new Route(PREDICTION, false)),
          Map.entry(FlowCommand.class, new Route(FLOW_COMMAND, false)),
          Map.entry(CleaningOrder.class, new Route(CLEANING_COMMAND, false)),
          Map.entry(Alert.class, new Route(ALERT, false)),
          Map.entry(AlarmList.class, new Route("alarms", true)),
          Map.entry(Notice.class, new Route("notice", false)),
          Map.entry(Rejection.class, new Route("rejected", false)),
          Map.entry(DayAheadPlan.class, new Route("plan/day-ahead", true)),
          Map.entry(DayAheadReview.class, new Route("plan/review", true)),
          Map.entry(YieldToDate.class, new Route("yield", true)));

  private PlantTopics() {}

  /** The plant may be the wildcard {@code +}. */
  public static String of(String plant, String leaf) {
    return ROOT + "/" + plant + "/" + leaf;
  }

  /** The message for an output, whose JSON is the same as in Kafka; none for an internal one. */
  public static Optional<Message> message(String plant, Output output, byte[] json) {
    return Optional.ofNullable(ROUTES.get(output.getClass()))
        .map(route -> new Message(of(plant, route.leaf), json, 1, route.retained));
  }
}
