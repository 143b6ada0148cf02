package io.heliostream.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.prediction.FieldModel;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.TwinRun;
import io.heliostream.twin.TwinSpec;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShadowPlantTest {
  private static final List<Frame> DAY =
      TwinRun.solrod(TwinSpec.of(3).withMismatch(1.2, 0.8, 1.2), 1)
          .hours(14, 30)
          .subList(9 * 120, 14 * 120);

  private final ShadowPlant plant =
      new ShadowPlant(
          FieldModel.fromDatasheet(Fields.SOLROD), Fields.SOLROD, Fields.SOLROD_LOCATION, DAY);

  @Test
  void theRecordedFlowsGiveBackTheRecordedOutlet() {
    for (Frame frame : DAY.subList(1, DAY.size())) {
      plant.advance(frame.get(Signal.FLOW_M3H), 1);
      assertThat(plant.outletC()).isCloseTo(frame.get(Signal.OUTLET_C), within(1e-9));
    }
  }

  /**
   * The datasheet's gain is a quarter too high, so this holds only if the missing heat is found.
   */
  @Test
  void anotherFlowGivesWhatTheTwinWouldHaveGiven() {
    TwinRun other = TwinRun.solrod(TwinSpec.of(3).withMismatch(1.2, 0.8, 1.2), 1);
    other.hours(9.005, 30);
    other.twin().command(18, 1, Long.MAX_VALUE);
    List<Frame> truth = other.hours(3, 30);
    truth.forEach(frame -> plant.advance(frame.get(Signal.FLOW_M3H), 1));
    double trueC = truth.get(truth.size() - 1).get(Signal.OUTLET_C);
    assertThat(trueC - DAY.get(truth.size()).get(Signal.OUTLET_C)).isGreaterThan(10);
    assertThat(plant.outletC()).isCloseTo(trueC, within(0.7));
  }
}
