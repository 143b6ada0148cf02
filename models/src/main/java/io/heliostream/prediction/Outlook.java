package io.heliostream.prediction;

import io.heliostream.nowcast.SunPreview;
import io.heliostream.signal.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future inputs that are known to a prediction.
 *
 * @param weather a weather forecast in time order, or empty
 * @param measured the readings that really followed, in time order; empty except in studies
 * @param regulation how the flow is being controlled, if we know
 * @param preview what a nowcast says of the next minutes
 * @param planned the flows that the controller has planned for that sun
 */
public record Outlook(
    List<Frame> weather,
    List<Frame> measured,
    @Nullable Regulation regulation,
    SunPreview preview,
    FlowSchedule planned) {
  public static final Outlook PAST_ONLY = new Outlook(List.of(), List.of(), null);

  /** With no nowcast. */
  public Outlook(List<Frame> weather, List<Frame> measured, @Nullable Regulation regulation) {
    this(weather, measured, regulation, SunPreview.NONE, FlowSchedule.NONE);
  }

  public Outlook with(SunPreview nowcast, FlowSchedule flows) {
    return new Outlook(weather, measured, regulation, nowcast, flows);
  }

  /**
   * A controller moves the flow between these limits to hold the outlet at its setpoint.
   *
   * @param defocuses whether it sheds sun when the greatest flow is not enough
   */
  public record Regulation(
      double setpointC, double minFlowM3h, double maxFlowM3h, boolean defocuses) {}
}
