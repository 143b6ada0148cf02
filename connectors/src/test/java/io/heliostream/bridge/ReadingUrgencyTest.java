package io.heliostream.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.Tick;
import io.heliostream.output.FlowCommand;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Stepper;
import io.heliostream.testing.Plants;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadingUrgencyTest {
  @ParameterizedTest
  @EnumSource(PlantClock.class)
  void exactlyTheReadingsThatTheControlStepDoesNotAnswerCanWait(PlantClock clock) {
    PlantSettings plant = Plants.solrod(clock);
    ReadingUrgency urgency = new ReadingUrgency(Map.of(plant.id(), plant));
    Stepper<ControlState> control = new Stepper<>(ControlStep::new, null);
    control.accept(Plants.inForce(plant));

    for (int second = 0; second < 60; second++) {
      LogEntry entry = Plants.reading(second);
      boolean unanswered = Plants.only(FlowCommand.class, control.accept(entry)).isEmpty();
      assertThat(urgency.canWait(plant.id(), entry.event()))
          .as("at %s s", second)
          .isEqualTo(unanswered);
    }
  }

  @Test
  void partsOfAReadingOtherEventsAndUnknownPlantsNeverWait() {
    PlantSettings plant = Plants.solrod(PlantClock.DATA);
    ReadingUrgency urgency = new ReadingUrgency(Map.of(plant.id(), plant));

    for (Signal signal : plant.requiredSignals()) {
      assertThat(
              urgency.canWait(plant.id(), Reading.of(Frame.empty(Plants.T0_MS).with(signal, 20))))
          .isFalse();
    }
    assertThat(urgency.canWait(plant.id(), Plants.reading(1).event())).isFalse();
    assertThat(urgency.canWait(plant.id(), Plants.reading(2).event())).isTrue();
    assertThat(urgency.canWait(plant.id(), new Tick())).isFalse();
    assertThat(urgency.canWait("other", Plants.reading(2).event())).isFalse();
  }
}
