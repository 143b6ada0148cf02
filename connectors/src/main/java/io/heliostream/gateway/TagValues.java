package io.heliostream.gateway;

import static io.heliostream.payload.JsonPayload.isAbsent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.payload.WaitedValues;
import io.heliostream.signal.Signal;
import java.util.regex.Pattern;

/**
 * Checks a gateway's value and time, whatever their format, and passes them to the plant's feed.
 */
final class TagValues {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,3})?");

  /** In milliseconds this is the year 5138, so a larger count is in micro- or nanoseconds. */
  private static final double LARGEST_MS = 1e14;

  private TagValues() {}

  /**
   * Feeds one value.
   *
   * @param current whether the value is the present one, whatever came before it
   */
  static void feed(TagBinding to, RawValue raw, boolean current, Message message, long receivedMs)
      throws BadPayloadException {
    to.feed().forgetIfAhead(to.tag(), receivedMs);
    JsonNode stamp =
        switch (to.tag().timing()) {
          case SOURCE -> isAbsent(raw.time()) ? raw.messageTime() : raw.time();
          case MESSAGE -> isAbsent(raw.messageTime()) ? raw.time() : raw.messageTime();
          case ARRIVAL -> MissingNode.getInstance();
        };
    if (!raw.good() || raw.value().isNull()) {
      end(to, stamp, message, receivedMs);
      return;
    }
    long timeMs = timeMs(to, stamp, message, receivedMs);
    Signal signal = to.tag().signal();
    if (message.waited() && isAbsent(stamp) && WaitedValues.expires(signal)) {
      if (WaitedValues.endsHeld(signal, to.feed().plant())) {
        to.feed().end(to.tag(), receivedMs);
      }
      throw new BadPayloadException(Rejection.Cause.LATE, WaitedValues.REASON);
    }
    double value = number(raw.value());
    if (!Double.isFinite(to.tag().scaling().read(value))) {
      throw BadPayloadException.malformed(
          "The value is "
              + JsonPayload.quoted(raw.value())
              + "; it must be a finite number with a decimal point."
              + (to.tag().format() == PayloadFormat.VALUE && raw.value().asText().startsWith("{")
                  ? " For JSON, set the tag's format and path."
                  : ""));
    }
    if (current || isAbsent(stamp)) {
      to.feed().newest(to.tag(), timeMs, value);
    } else {
      to.feed().stamped(to.tag(), timeMs, value);
    }
  }

  /** A tag that was never read has no sensible time either, and is bad all the same. */
  private static void end(TagBinding to, JsonNode stamp, Message message, long receivedMs)
      throws BadPayloadException {
    try {
      to.feed().bad(to.tag(), timeMs(to, stamp, message, receivedMs));
    } catch (BadPayloadException e) {
      if (message.retained()) {
        throw e;
      }
      to.feed().end(to.tag(), receivedMs);
    }
  }

  private static long timeMs(TagBinding to, JsonNode stamp, Message message, long receivedMs)
      throws BadPayloadException {
    double count = number(stamp);
    while (count >= LARGEST_MS && Double.isFinite(count)) {
      count = Math.floor(count / 1000);
    }
    return PayloadTimes.measuredMs(
        Double.isNaN(count) ? stamp : DoubleNode.valueOf(count),
        message,
        receivedMs,
        to.feed().plant().clock());
  }

  /** Many gateways put numbers in quotes. */
  static double number(JsonNode node) {
    if (node.isNumber()) {
      return node.doubleValue();
    }
    String text = node.asText().strip();
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
