package io.heliostream.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** An HTTP request, read within fixed limits. */
final class Request {
  /** Room for the cleanliness of several thousand sections. */
  static final int MAX_BODY_BYTES = 64 << 10;

  private final HttpExchange exchange;

  Request(HttpExchange exchange) {
    this.exchange = exchange;
  }

  String method() {
    return exchange.getRequestMethod();
  }

  String path() {
    return Objects.toString(exchange.getRequestURI().getPath(), "");
  }

  /** Empty text when it is absent. */
  String parameter(String name) {
    return Arrays.stream(Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  /** Empty text when it is absent. Repeats are joined with commas. */
  String header(String name) {
    return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
  }

  Optional<String> cookie(String name) {
    return Arrays.stream(header("Cookie").split("[;,] *"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst();
  }

  InetAddress peer() {
    return exchange.getRemoteAddress().getAddress();
  }

  int port() {
    return exchange.getLocalAddress().getPort();
  }

  boolean isTls() {
    return exchange instanceof HttpsExchange;
  }

  /** Can be read once. */
  byte[] body() throws HttpError {
    try {
      byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
      if (body.length > MAX_BODY_BYTES) {
        throw new HttpError(413, "The body is over the limit of " + MAX_BODY_BYTES + " bytes.");
      }
      return body;
    } catch (IOException e) {
      throw new HttpError(400, "The body did not arrive whole.");
    }
  }

  static ObjectNode jsonObject(byte[] body) throws HttpError {
    try {
      if (JsonPayload.parse(body) instanceof ObjectNode object) {
        return object;
      }
      throw new HttpError(400, "The body must be a JSON object.");
    } catch (BadPayloadException e) {
      throw new HttpError(400, e.reason());
    }
  }

  void setReplyHeader(String name, String value) {
    exchange.getResponseHeaders().set(name, value);
  }
}
