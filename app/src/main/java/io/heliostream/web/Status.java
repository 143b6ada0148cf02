package io.heliostream.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.condition.Priority;
import io.heliostream.metrics.Fleet;
import io.heliostream.metrics.Pipeline;
import io.heliostream.metrics.PlantNow;
import io.heliostream.output.Alert;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.weather.WeatherSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the page shows. The answer stays small however many plants there are. */
final class Status {
  /** A site this small shows every plant's card; a larger one shows a list and one card. */
  private static final int MOST_CARDS = 4;

  private static final int MOST_ROWS = 100;

  private final Pipeline pipeline;
  private final Fleet fleet;
  private final LogView view;
  private final RecentHistory history;
  private final Simulation simulation;

  /** A line of the list. Of a plant on another instance, only the alarms may be known. */
  private record Line(String id, Optional<PlantNow> plant, Optional<Alert> worst) {
    boolean isStale() {
      return plant.filter(PlantNow::isStale).isPresent();
    }

    /** The worst first. A stale plant counts as a high alarm even before it has one. */
    int rank() {
      int alarmed = worst.map(alarm -> Status.rank(alarm.priority())).orElse(Integer.MAX_VALUE);
      return isStale() ? Math.min(alarmed, Status.rank(Priority.HIGH)) : alarmed;
    }

    ObjectNode json() {
      return plant
          .map(PlantJson::row)
          .orElseGet(
              () -> JsonNodeFactory.instance.objectNode().put("id", id).put("elsewhere", true))
          .putPOJO("worst_alarm", worst.orElse(null));
    }
  }

  Status(
      Pipeline pipeline, Fleet fleet, LogView view, RecentHistory history, Simulation simulation) {
    this.pipeline = pipeline;
    this.fleet = fleet;
    this.view = view;
    this.history = history;
    this.simulation = simulation;
  }

  /**
   * The parameter {@code plant} names the card that is wanted, {@code find} a part of the ids to
   * list, and {@code hours} the span of the charts.
   */
  ObjectNode json(Request request) throws InterruptedException {
    boolean listed = fleet.size() > MOST_CARDS;
    int held = pipeline.control().size();
    if (!listed) {
      view.refresh(fleet.ids());
    } else if (held < fleet.size()) {
      view.refreshAlarms();
    }
    List<Line> all = fleet.ids().stream().map(this::line).toList();
    String part = request.parameter("find").toLowerCase(Locale.ROOT);
    List<Line> found =
        all.stream()
            .filter(line -> line.id.toLowerCase(Locale.ROOT).contains(part))
            .sorted(Comparator.comparingInt(Line::rank))
            .toList();
    List<Priority> worst =
        all.stream().flatMap(line -> line.worst.stream()).map(Alert::priority).toList();

    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("configured", fleet.size())
            .put("held", held)
            .put("stale", all.stream().filter(Line::isStale).count())
            .put("alarmed", worst.size())
            .putPOJO("worst_priority", worst.stream().max(Comparator.naturalOrder()).orElse(null))
            .put("listed", listed)
            .put("found", found.size())
            .put("introduction", simulation.introduction())
            .putPOJO("parts", pipeline.parts())
            .putPOJO("endpoints", pipeline.endpoints());
    if (pipeline.endpoints().stream()
        .anyMatch(one -> one.name().equals(WeatherSettings.ENDPOINT))) {
      json.putObject("credit")
          .put("text", WeatherSettings.CREDIT)
          .put("url", WeatherSettings.CREDIT_URL);
    }
    ArrayNode rows = json.putArray("rows");
    found.stream().limit(MOST_ROWS).map(Line::json).forEach(rows::add);

    String chosen = request.parameter("plant");
    List<String> shown =
        !chosen.isEmpty()
            ? fleet.ids().stream().filter(chosen::equals).toList()
            : listed ? found.stream().limit(1).map(Line::id).toList() : fleet.ids();
    if (listed) {
      view.refresh(shown);
    }
    String hours = request.parameter("hours");
    long spanMs =
        hours.matches("\\d{1,2}") ? Long.parseLong(hours) * 3_600_000 : RecentHistory.SPAN_MS;
    ArrayNode cards = json.putArray("plants");
    shown.forEach(id -> view.plant(id).ifPresent(plant -> cards.add(card(plant, spanMs))));
    return json;
  }

  private Line line(String id) {
    Optional<PlantNow> plant = view.plant(id);
    List<Alert> standing =
        plant
            .map(seen -> seen.state().alarms().standing())
            .orElseGet(() -> view.standingAlarms(id));
    return new Line(
        id,
        plant,
        standing.stream().filter(alarm -> alarm.state() != Alert.State.SHELVED).findFirst());
  }

  private ObjectNode card(PlantNow plant, long spanMs) {
    long fromMs = RecentHistory.timeOf(plant) - spanMs;
    ObjectNode card =
        PlantJson.card(
            plant, history.of(plant).stream().filter(point -> point.timeMs() >= fromMs).toList());
    view.plans(plant.id()).ifPresent(plans -> card.setAll(PlansJson.of(plans)));
    List<Output> logbook = new ArrayList<>(view.logbook(plant.id()));
    for (Notice fault : simulation.log(plant.id())) {
      logbook.add(
          (int) logbook.stream().takeWhile(line -> !line.time().isBefore(fault.time())).count(),
          fault);
    }
    card.set("logbook", PlantJson.logbook(logbook));
    return card.putPOJO("faults", simulation.faults(plant.id()));
  }

  private static int rank(Priority priority) {
    return switch (priority) {
      case CRITICAL -> 0;
      case HIGH -> 1;
      case MEDIUM -> 2;
      case LOW -> 3;
    };
  }
}
