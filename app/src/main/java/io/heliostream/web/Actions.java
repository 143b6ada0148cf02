package io.heliostream.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.SettingsInForce;
import io.heliostream.livelog.ActionLog;
import io.heliostream.login.User;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.payload.PlantMessages;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Site;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Stepper;
import io.heliostream.streams.KafkaSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Turns a request into the event that its MQTT form would be, logs it, and reports the outcome. */
final class Actions implements AutoCloseable {
  private final Supplier<Site> site;

  private final Access access;
  private final LogView view;
  private final AtomicLong lastStampMs = new AtomicLong();
  private volatile @Nullable ActionLog log;

  Actions(Supplier<Site> site, Access access, LogView view) {
    this.site = site;

    this.access = access;
    this.view = view;
  }

  void connect(KafkaSettings kafka) {
    log = new ActionLog(kafka);
  }

  /** {@code leaf} is the MQTT topic's last level: operator or cleanliness. */
  Reply post(Request request, String id, String leaf) throws HttpError, InterruptedException {
    byte[] body = request.body();
    User user = access.operator(request, withdraws(id, leaf, body));
    PlantSettings plant = plant(id);
    long nowMs = System.currentTimeMillis();
    Event event = decode(id, leaf, body, user.name(), stampMs(nowMs));
    if (plant.clock() == PlantClock.DATA
        && (event instanceof OperatorAction.Cleaned || event instanceof CleanlinessReading)) {
      event = decode(id, leaf, body, user.name(), dataTimeMs(id));
    }
    LogEntry entry = new LogEntry(nowMs, event);
    return reply(event, submit(id, entry).or(() -> refusalBySiteFile(plant, entry)));
  }

  private PlantSettings plant(String id) throws HttpError {
    return Optional.ofNullable(site.get().settingsById().get(id))
        .orElseThrow(() -> new HttpError(404, "The site file has no plant with this id."));
  }

  private boolean withdraws(String id, String leaf, byte[] body) {
    try {
      return decode(id, leaf, body, "", System.currentTimeMillis()) instanceof OperatorAction action
          && action.withdraws();
    } catch (HttpError e) {
      return false;
    }
  }

  /** Two actions with one stamp would look like a repeat. */
  private long stampMs(long nowMs) {
    return lastStampMs.updateAndGet(
        lastMs ->
            lastMs >= nowMs && lastMs - nowMs < PayloadTimes.TOLERANCE_MS ? lastMs + 1 : nowMs);
  }

  /** News of the mirrors must bear the plant's own time. */
  private long dataTimeMs(String id) throws HttpError, InterruptedException {
    view.refresh(List.of(id));
    return view.plant(id)
        .filter(plant -> plant.state().intake().hasTime())
        .map(RecentHistory::timeOf)
        .orElseThrow(
            () ->
                new HttpError(
                    409,
                    "With `clock: data` the plant has no time until its first reading. Send one first."));
  }

  private Event decode(String id, String leaf, byte[] body, String by, long timeMs)
      throws HttpError {
    ObjectNode json =
        Request.jsonObject(body).put("time", Instant.ofEpochMilli(timeMs).toString()).put("by", by);
    try {
      return PlantMessages.event(
          plant(id),
          leaf,
          json.toString().getBytes(StandardCharsets.UTF_8),
          System.currentTimeMillis());
    } catch (BadPayloadException e) {
      throw new HttpError(e.kind() == Rejection.Cause.MALFORMED ? 400 : 422, e.reason());
    }
  }

  private Optional<Output> submit(String id, LogEntry entry)
      throws HttpError, InterruptedException {
    ActionLog open = log;
    if (open == null) {
      throw new HttpError(503, "The service is still waiting for Kafka, so nothing was done.");
    }
    try {
      return open.submit(id, entry);
    } catch (IOException e) {
      throw new HttpError(
          503,
          "Kafka did not confirm the action ("
              + e.getMessage()
              + "). Look at the logbook before you send it again.");
    }
  }

  /** A plant that has not answered yet is sure to refuse what a new one would, of these actions. */
  private static Optional<Output> refusalBySiteFile(PlantSettings plant, LogEntry entry) {
    Event event = entry.event();
    boolean hasSequence = plant.control() != null && plant.control().prbs() != null;
    if (!(event instanceof OperatorAction.SetSetpoint
        || event instanceof OperatorAction.SetAuthority
        || (event instanceof OperatorAction.Shelve shelve && shelve.minutes() > 0)
        || (event instanceof OperatorAction.Prbs && !hasSequence))) {
      return Optional.empty();
    }
    Stepper<ControlState> trial = new Stepper<>(ControlStep::new, null);
    trial.accept(new LogEntry(entry.receivedMs(), new SettingsInForce("", plant)));
    return trial.accept(entry).stream().filter(Rejection.class::isInstance).findFirst();
  }

  private static Reply reply(Event event, Optional<Output> answer) throws HttpError {
    if (answer.isEmpty()) {
      return outcome(
          202, "logged", "The action is in the log, but the plant has not answered yet.");
    }
    if (answer.get() instanceof Rejection rejection) {
      if (event instanceof OperatorAction.Acknowledge) {
        // Someone else was first, and what the operator wanted is true.
        return outcome(200, "unchanged", rejection.reason());
      }
      throw new HttpError(
          rejection.cause() == Rejection.Cause.LATE ? 409 : 422, rejection.reason());
    }
    return outcome(
        200,
        "obeyed",
        answer.get() instanceof Notice notice
            ? notice.message()
            : "The estimate of cleanliness was updated.");
  }

  static Reply outcome(int status, String outcome, String message) {
    return Reply.json(
        status,
        JsonNodeFactory.instance.objectNode().put("outcome", outcome).put("message", message));
  }

  @Override
  public void close() {
    Utils.closeQuietly(log, "the console's Kafka producer");
  }
}
