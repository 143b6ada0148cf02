package io.heliostream.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/** An HTTP answer, which is never cached. */
record Reply(int status, String type, String body) {
  private static final int COMPRESSED_ABOVE_BYTES = 8192;

  static Reply text(int status, String body) {
    return new Reply(status, "text/plain", body);
  }

  static Reply json(int status, JsonNode body) {
    return new Reply(status, "application/json", body + "\n");
  }

  void send(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    String accepted =
        Objects.toString(exchange.getRequestHeaders().getFirst("Accept-Encoding"), "");
    if (bytes.length > COMPRESSED_ABOVE_BYTES && accepted.contains("gzip")) {
      headers.set("Content-Encoding", "gzip");
      exchange.sendResponseHeaders(status, 0);
      try (OutputStream out =
          new GZIPOutputStream(exchange.getResponseBody(), COMPRESSED_ABOVE_BYTES)) {
        out.write(bytes);
      }
    } else {
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
