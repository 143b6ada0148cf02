package io.heliostream.streams;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.signal.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The log entry of a reading with one sensor for each signal, read and written token by token.
 * Nearly all entries are such, and {@link StoredJson} is slower over the same bytes.
 */
final class PlainReadingJson {
  private static final int USUAL_BYTES = 256;

  private PlainReadingJson() {}

  /** Null for any other entry. */
  static byte @Nullable [] write(LogEntry entry) {
    if (!(entry.event() instanceof Reading reading)
        || !reading.rowsC().isEmpty()
        || !reading.redundant().isEmpty()) {
      return null;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(USUAL_BYTES);
    try (JsonGenerator json = StoredJson.mapper().getFactory().createGenerator(bytes)) {
      json.writeStartObject();
      json.writeNumberField("v", StoredJson.LATEST_VERSION);
      json.writeNumberField("received_ms", entry.receivedMs());
      json.writeObjectFieldStart("event");
      json.writeStringField("type", "reading");
      json.writeNumberField("time_ms", reading.timeMs());
      json.writeObjectFieldStart("values");
      for (Signal signal : Signal.ALL) {
        Double value = reading.values().get(signal);
        if (value != null) {
          json.writeNumberField(signal.key(), value);
        }
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Null for any other bytes, which {@link StoredJson} must then judge. */
  static @Nullable LogEntry read(byte[] stored) {
    if (StoredJson.leadingVersion(stored) != StoredJson.LATEST_VERSION) {
      return null;
    }
    try (JsonParser json = StoredJson.mapper().getFactory().createParser(stored)) {
      json.nextToken();
      if (!at(json, "v", JsonToken.VALUE_NUMBER_INT)
          || !at(json, "received_ms", JsonToken.VALUE_NUMBER_INT)) {
        return null;
      }
      long receivedMs = json.getLongValue();
      Reading reading = at(json, "event", JsonToken.START_OBJECT) ? reading(json) : null;
      return reading != null && json.nextToken() == JsonToken.END_OBJECT
          ? new LogEntry(receivedMs, reading)
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  private static @Nullable Reading reading(JsonParser json) throws IOException {
    if (!at(json, "type", JsonToken.VALUE_STRING)
        || !json.getText().equals("reading")
        || !at(json, "time_ms", JsonToken.VALUE_NUMBER_INT)) {
      return null;
    }
    long timeMs = json.getLongValue();
    if (!at(json, "values", JsonToken.START_OBJECT)) {
      return null;
    }
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      Optional<Signal> signal = Signal.ofKey(key);
      if (signal.isEmpty() || json.nextToken() != JsonToken.VALUE_NUMBER_FLOAT) {
        return null;
      }
      values.put(signal.get(), json.getDoubleValue());
    }
    return json.nextToken() == JsonToken.END_OBJECT ? new Reading(timeMs, values, null) : null;
  }

  private static boolean at(JsonParser json, String name, JsonToken value) throws IOException {
    return name.equals(json.nextFieldName()) && json.nextToken() == value;
  }
}
