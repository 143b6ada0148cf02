package io.heliostream.service;

import io.heliostream.bridge.InboundBridge;
import io.heliostream.bridge.OutboundBridge;
import io.heliostream.broker.EmbeddedMqtt;
import io.heliostream.endpoint.EndpointState;
import io.heliostream.format.StoredJson;
import io.heliostream.metrics.Pipeline;
import io.heliostream.metrics.Pipeline.Part;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.StreamsApplication;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of the service, as they come up, and how each is doing. */
final class ServiceHealth implements Pipeline {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHealth.class);

  /** Room for a few log segments: enough warning to act before a write fails. */
  private static final long LEAST_FREE_BYTES = 64 << 20;

  private final Map<String, Snapshot<ControlState>> control = new ConcurrentHashMap<>();
  private final Map<String, Snapshot<PlanningState>> planning = new ConcurrentHashMap<>();
  private final Map<String, StreamsApplication> applications = new ConcurrentHashMap<>();
  private final LongSupplier freeBytes;
  private final FatalErrorWatch fatalErrors;
  private volatile @Nullable EmbeddedMqtt embeddedMqtt;
  private volatile @Nullable InboundBridge inbound;
  private volatile @Nullable OutboundBridge outbound;
  private volatile @Nullable Endpoints endpoints;
  private volatile boolean kafkaAnswers;
  private volatile boolean loading;
  private volatile Optional<String> stall = Optional.empty();
  private volatile List<String> weakTopics = List.of();

  ServiceHealth(LongSupplier freeBytes, FatalErrorWatch fatalErrors) {
    this.freeBytes = freeBytes;
    this.fatalErrors = fatalErrors;
  }

  void watch(EmbeddedMqtt broker) {
    embeddedMqtt = broker;
  }

  void watch(String step, StreamsApplication application) {
    applications.put(step, application);
  }

  void watch(InboundBridge inboundBridge, OutboundBridge outboundBridge) {
    inbound = inboundBridge;
    outbound = outboundBridge;
  }

  void watch(Endpoints outside) {
    endpoints = outside;
  }

  @Override
  public List<EndpointState> endpoints() {
    Endpoints outside = endpoints;
    return outside == null ? List.of() : outside.states();
  }

  void kafkaAnswers(boolean answers) {
    kafkaAnswers = answers;
  }

  boolean kafkaAnswers() {
    return kafkaAnswers;
  }

  /** While the control step takes in the plants after a start, the instance is not ready. */
  void loading(boolean underWay) {
    loading = underWay;
  }

  /** Whether the inbound bridge works, here or on another instance. */
  boolean isSubscribed() {
    return inboundPart().ready();
  }

  /** What is held up anywhere in the site, if anything. */
  void stalled(Optional<String> what) {
    stall = what;
    InboundBridge bridge = inbound;
    if (bridge != null) {
      bridge.reportProcessing(what.isEmpty());
    }
  }

  void weakTopics(List<String> names) {
    weakTopics = names;
  }

  @Override
  public int weakTopics() {
    return weakTopics.size();
  }

  /**
   * Restarts dead topologies, with their offsets restored if need be, unless they would only die
   * again.
   */
  void restartFailedTopologies(Consumer<StepKind<?>> prepare) {
    fatalErrors.adoptNewThreads();
    if (kafkaAnswers && disk().live()) {
      for (StepKind<?> step : List.of(StepKind.CONTROL, StepKind.PLANNING)) {
        StreamsApplication application = applications.get(step.name());
        if (application != null) {
          restartIfFailed(step.name(), application, () -> prepare.accept(step));
        }
      }
    }
  }

  private static void restartIfFailed(
      String step, StreamsApplication application, Runnable prepare) {
    try {
      application.revive(prepare);
    } catch (RuntimeException e) {
      LOG.error("Could not restart the {} topology", step, e);
    }
  }

  @Override
  public Map<String, Snapshot<ControlState>> control() {
    return control;
  }

  @Override
  public Map<String, Snapshot<PlanningState>> planning() {
    return planning;
  }

  @Override
  public double lagEvents(String step) {
    StreamsApplication application = applications.get(step);
    return application == null ? 0 : application.lagEvents();
  }

  @Override
  public List<Part> parts() {
    // An outside service that fails stops no command, so it is shown and leaves us ready.
    return Stream.concat(
            ownParts().stream(),
            endpoints().stream().map(one -> new Part(one.name(), true, true, one.detail())))
        .toList();
  }

  private List<Part> ownParts() {
    return List.of(
        kafkaPart(),
        inboundPart(),
        outboundPart(),
        topology(StepKind.CONTROL.name(), true),
        topology(StepKind.PLANNING.name(), false),
        progressPart(),
        disk(),
        threads());
  }

  private Part progressPart() {
    Optional<String> stalled = stall;
    if (stalled.isPresent()) {
      return new Part("progress", true, false, stalled.get());
    }
    return loading
        ? new Part("progress", true, false, "loading the plants")
        : new Part("progress", true, true, "moving");
  }

  private Part kafkaPart() {
    List<String> weak = weakTopics;
    String caveat = weak.isEmpty() ? "" : "; too weakly replicated: " + String.join(", ", weak);
    return new Part(
        "kafka", true, kafkaAnswers, kafkaAnswers ? "answering" + caveat : "not answering");
  }

  private Part inboundPart() {
    InboundBridge bridge = inbound;
    if (bridge == null) {
      return starting("inbound", false);
    }
    EmbeddedMqtt broker = embeddedMqtt;
    if (broker != null && !broker.isActive()) {
      return new Part("inbound", false, false, "the embedded MQTT broker has stopped");
    }
    InboundBridge.State state = bridge.state();
    boolean working =
        state == InboundBridge.State.SUBSCRIBED || state == InboundBridge.State.STANDBY;
    return new Part(
        "inbound",
        bridge.isAlive(),
        working,
        bridge.isAlive() ? StoredJson.word(state) : "its thread died");
  }

  private Part outboundPart() {
    OutboundBridge bridge = outbound;
    if (bridge == null) {
      return starting("outbound", false);
    }
    return new Part(
        "outbound",
        bridge.isAlive(),
        bridge.isConnected(),
        !bridge.isAlive() ? "its thread died" : bridge.isConnected() ? "connected" : "connecting");
  }

  /** Planning may take minutes to recover from a crash, and commands flow meanwhile. */
  private Part topology(String step, boolean awaited) {
    StreamsApplication application = applications.get(step);
    if (application == null) {
      return starting(step, !awaited);
    }
    Optional<String> failure = application.failure();
    if (failure.isPresent()) {
      return new Part(step, false, false, "a thread died of " + failure.get());
    }
    return application.isRunning()
        ? new Part(step, true, true, "running")
        : starting(step, !awaited);
  }

  private Part disk() {
    long free = freeBytes.getAsLong();
    boolean room = free >= LEAST_FREE_BYTES;
    return new Part("disk", room, room, (room ? "" : "full: ") + (free >> 20) + " MB free");
  }

  private Part threads() {
    return fatalErrors
        .cause()
        .map(cause -> new Part("threads", false, false, "one died of " + cause))
        .orElse(new Part("threads", true, true, "running"));
  }

  private static Part starting(String name, boolean ready) {
    return new Part(name, true, ready, "starting");
  }
}
