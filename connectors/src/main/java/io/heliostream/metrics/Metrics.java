package io.heliostream.metrics;

import io.heliostream.bridge.Traffic;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The service's meters. A message costs an increment; all else is read when Prometheus asks. */
public final class Metrics implements Traffic {
  private static final Duration[] LATENCY_BUCKETS =
      LongStream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, PlantCounters> plants = new ConcurrentHashMap<>();
  private final Map<Rejection.Cause, Counter> rejections = new EnumMap<>(Rejection.Cause.class);
  private final Map<Class<? extends Output>, Timer> latencies =
      Map.of(Prediction.class, latency("prediction"), FlowCommand.class, latency("flow-command"));
  private final Fleet fleet;

  public Metrics(List<PlantSettings> site, Pipeline pipeline) {
    this(site, pipeline, System::currentTimeMillis);
  }

  /** With a wall clock, by which values grow old. */
  public Metrics(List<PlantSettings> site, Pipeline pipeline, LongSupplier wallMs) {
    fleet = new Fleet(site, pipeline, wallMs);
    site.forEach(plant -> plants.put(plant.id(), new PlantCounters(registry, plant.id())));
    for (Rejection.Cause cause : Rejection.Cause.values()) {
      rejections.put(
          cause,
          Counter.builder("heliostream.rejections")
              .description("Inputs that were not used.")
              .tag("cause", StoredJson.word(cause))
              .register(registry));
    }
    FunctionCounter.builder("heliostream.cpu.seconds", ProcessHandle.current(), Metrics::cpuS)
        .description("Processor time used.")
        .register(registry);
    registry.getPrometheusRegistry().register(gauges(fleet, pipeline));
  }

  /**
   * Micrometer's own gauges would have to be added and removed as plants and values come and go.
   */
  private static MultiCollector gauges(Fleet fleet, Pipeline pipeline) {
    Gauges<PlantNow> control = ControlGauges.table();
    Gauges<PlantPlans> planning = PlanningGauges.table();
    Gauges<Pipeline> service = ServiceGauges.table(fleet::size);
    return () ->
        new MetricSnapshots(
            Stream.of(
                    control.read(fleet.controlled()),
                    planning.read(fleet.planned()),
                    service.read(List.of(pipeline)))
                .flatMap(Function.identity())
                .toList());
  }

  private static double cpuS(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
  }

  private Timer latency(String output) {
    return Timer.builder("heliostream.latency")
        .description("From receiving a reading to publishing its answer.")
        .tag("output", output)
        .serviceLevelObjectives(LATENCY_BUCKETS)
        .register(registry);
  }

  /**
   * Takes on the plants of an edited site file. The counters of a removed plant stay as they are.
   */
  public void reload(List<PlantSettings> site) {
    site.forEach(
        plant -> plants.computeIfAbsent(plant.id(), id -> new PlantCounters(registry, id)));
    fleet.reload(site);
  }

  public Fleet fleet() {
    return fleet;
  }

  /** Everything, in Prometheus's text format. One at a time, which bounds the memory it takes. */
  public synchronized String scrape() {
    return registry.scrape();
  }

  @Override
  public void logged(String plant, Event event) {
    if (event instanceof Reading) {
      count(plant, PlantCounters::read);
    }
  }

  @Override
  public void published(@Nullable String plant, Output output, long latencyMs) {
    count(plant, counters -> counters.published(output));
    if (output instanceof Rejection rejection) {
      Objects.requireNonNull(rejections.get(rejection.cause())).increment();
    }
    Timer latency = latencies.get(output.getClass());
    if (latency != null) {
      latency.record(Math.max(0, latencyMs), TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void expired(String plant) {
    count(plant, PlantCounters::expired);
  }

  /** Only the site's plants are counted, so that no sender can make new series. */
  private void count(@Nullable String plant, Consumer<PlantCounters> increment) {
    PlantCounters counters = plant == null ? null : plants.get(plant);
    if (counters != null) {
      increment.accept(counters);
    }
  }
}
