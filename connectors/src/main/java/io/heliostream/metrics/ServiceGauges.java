package io.heliostream.metrics;

import static io.heliostream.metrics.Gauges.flag;

import io.heliostream.streams.StepKind;
import io.prometheus.metrics.model.snapshots.Labels;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntSupplier;

/** The gauges of the service itself. */
final class ServiceGauges {
  private static final List<String> STEPS =
      List.of(StepKind.CONTROL.name(), StepKind.PLANNING.name());

  private ServiceGauges() {}

  static Gauges<Pipeline> table(IntSupplier sitePlants) {
    Gauges<Pipeline> gauges = new Gauges<>(pipeline -> Labels.EMPTY);
    gauges.many(
        "part_ready",
        "1 while this part of the service does its work.",
        (pipeline, samples) ->
            pipeline.parts().forEach(part -> samples.add(flag(part.ready()), "part", part.name())));
    gauges.many(
        "part_live",
        "0 when only a restart or a person can help this part.",
        (pipeline, samples) ->
            pipeline.parts().forEach(part -> samples.add(flag(part.live()), "part", part.name())));
    gauges.many(
        "endpoint_failing",
        "1 while calls to a webhook or to the weather service fail.",
        (pipeline, samples) ->
            pipeline
                .endpoints()
                .forEach(one -> samples.add(flag(one.failing()), "endpoint", one.name())));
    gauges.many(
        "lag_events",
        "Events that wait for a step.",
        (pipeline, samples) ->
            STEPS.forEach(step -> samples.add(pipeline.lagEvents(step), "step", step)));
    gauges.one("plants_configured", "Plants in the site file.", pipeline -> sitePlants.getAsInt());
    gauges.one(
        "weak_topics",
        "Topics with too low a replication or min.insync.replicas.",
        Pipeline::weakTopics);
    gauges.one(
        "plants_held",
        "Plants whose control runs on this instance.",
        pipeline -> pipeline.control().size());
    Runtime jvm = Runtime.getRuntime();
    gauges.one(
        "heap_used_bytes",
        "Java heap in use.",
        pipeline -> (double) (jvm.totalMemory() - jvm.freeMemory()));
    gauges.one(
        "heap_max_bytes",
        "Most that the Java heap may grow to.",
        pipeline -> (double) jvm.maxMemory());
    gauges.one(
        "start_time_seconds",
        "When the process started, as Unix time.",
        pipeline -> ManagementFactory.getRuntimeMXBean().getStartTime() / 1000.0);
    return gauges;
  }
}
