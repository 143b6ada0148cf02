package io.heliostream.metrics;

import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState;
import io.heliostream.step.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * The plants that this instance holds, seen at the present. A plant's own time stops when its log
 * does, so ages are counted on from there by the wall clock: a dead feed never looks alive.
 */
public final class Fleet {
  private volatile List<String> ids;
  private final Pipeline pipeline;
  private final LongSupplier wallMs;
  private final Map<String, ClockReference> clockReferences = new ConcurrentHashMap<>();

  /** When a plant was first seen at its present time. */
  private record ClockReference(long plantMs, long wallMs) {}

  public Fleet(List<PlantSettings> plants, Pipeline pipeline, LongSupplier wallMs) {
    this.ids = idsOf(plants);
    this.pipeline = pipeline;
    this.wallMs = wallMs;
  }

  private static List<String> idsOf(List<PlantSettings> plants) {
    return plants.stream().map(PlantSettings::id).sorted().toList();
  }

  void reload(List<PlantSettings> plants) {
    ids = idsOf(plants);
  }

  /** How many plants the site file has, whichever instances hold them. */
  public int size() {
    return ids.size();
  }

  /** Of all plants in the site file, sorted. */
  public List<String> ids() {
    return ids;
  }

  /** A plant at the present, from its state here or from a copy of it. */
  public PlantNow seen(Snapshot<ControlState> snapshot) {
    return seen(snapshot.inForce().settings(), snapshot.state(), wallMs.getAsLong());
  }

  /** The plants whose control step runs here, by id. */
  public List<PlantNow> controlled() {
    long presentMs = wallMs.getAsLong();
    List<PlantNow> plants = new ArrayList<>();
    for (String id : ids) {
      Snapshot<ControlState> held = pipeline.control().get(id);
      if (held != null) {
        plants.add(seen(held.inForce().settings(), held.state(), presentMs));
      }
    }
    return plants;
  }

  /** A plant's plans, if its planning step runs here. That need not be where its control runs. */
  public Optional<PlantPlans> plans(String id) {
    return Optional.ofNullable(pipeline.planning().get(id))
        .map(held -> new PlantPlans(held.inForce().settings(), held.state().jobs()));
  }

  List<PlantPlans> planned() {
    return ids.stream().flatMap(id -> plans(id).stream()).toList();
  }

  private PlantNow seen(PlantSettings settings, ControlState state, long presentMs) {
    long plantMs = state.intake().nowMs();
    if (settings.clock() == PlantClock.WALL) {
      return new PlantNow(settings, state, Math.max(plantMs, presentMs));
    }
    ClockReference first =
        clockReferences.merge(
            settings.id(),
            new ClockReference(plantMs, presentMs),
            (before, now) -> before.plantMs == now.plantMs ? before : now);
    return new PlantNow(settings, state, plantMs + Math.max(0, presentMs - first.wallMs));
  }
}
