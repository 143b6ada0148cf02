package io.heliostream.streams;

import com.fasterxml.jackson.databind.JavaType;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Feedback;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlanningStep;
import io.heliostream.step.Step;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of the two steps, with what Kafka needs to know of it.
 *
 * @param name in its application id, its store and its checkpoints
 */
public record StepKind<S>(String name, Class<S> stateType, Function<PlantSettings, Step<S>> steps) {
  public static final StepKind<ControlState> CONTROL =
      new StepKind<>("control", ControlState.class, ControlStep::new);
  public static final StepKind<PlanningState> PLANNING =
      new StepKind<>("planning", PlanningState.class, PlanningStep::new);

  /** With the default prefix. */
  public String applicationId() {
    return "heliostream-" + name;
  }

  public String storeName() {
    return "plants";
  }

  /** The default name of the topic that holds its store. */
  String changelog() {
    return applicationId() + "-" + storeName() + "-changelog";
  }

  /** The topics that no other step writes to. */
  public List<String> ownTopics() {
    return stateType == PlanningState.class
        ? List.of(Topics.PLANS)
        : List.of(Topics.PREDICTIONS, Topics.COMMANDS, Topics.ALERTS);
  }

  /** The topic that one of this step's outputs goes to. */
  public String topicOf(Output output) {
    if (output instanceof Feedback) {
      return Topics.FEEDBACK;
    }
    if (output instanceof Rejection) {
      return Topics.REJECTED;
    }
    if (stateType == PlanningState.class) {
      return Topics.PLANS;
    }
    if (output instanceof Prediction) {
      return Topics.PREDICTIONS;
    }
    return output instanceof FlowCommand ? Topics.COMMANDS : Topics.ALERTS;
  }

  /** Empty for another step's checkpoint, a damaged one, or a value that is none at all. */
  public Optional<Checkpoint<S>> checkpointIn(byte @Nullable [] stored) {
    if (stored == null
        || KafkaValues.read(stored, Heading.class)
            .filter(heading -> name.equals(heading.step))
            .isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(readCheckpoint(stored)).filter(Checkpoint::hasState);
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private record Heading(String step) {}

  /** Reads a checkpoint that this step wrote. */
  @SuppressWarnings("unchecked") // The type given to the reader is Checkpoint<S>.
  public Checkpoint<S> readCheckpoint(byte[] stored) {
    JavaType type =
        StoredJson.mapper().getTypeFactory().constructParametricType(Checkpoint.class, stateType);
    return (Checkpoint<S>) StoredJson.read(stored, type);
  }
}
