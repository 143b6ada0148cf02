package io.heliostream.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.heliostream.format.StoredJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Stands on loopback for an outside service, and keeps the requests that it gets. */
public final class HttpStandIn implements AutoCloseable {
  /** A request, with the status that it was given. */
  public record Call(URI uri, Headers headers, String body, int status) {
    public JsonNode json() {
      try {
        return StoredJson.mapper().readTree(body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** What to answer. */
  public record Response(int status, String body, Map<String, String> headers) {
    public static Response of(int status, String body) {
      return new Response(status, body, Map.of());
    }
  }

  private final HttpServer server;
  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private volatile Function<URI, Response> answers = uri -> Response.of(200, "ok");

  public HttpStandIn() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      Response response = answers.apply(exchange.getRequestURI());
      calls.add(
          new Call(exchange.getRequestURI(), exchange.getRequestHeaders(), body, response.status));
      response.headers.forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(response.status, 0);
      exchange.getResponseBody().write(response.body.getBytes(StandardCharsets.UTF_8));
    }
  }

  public void answer(Function<URI, Response> with) {
    answers = with;
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Those whose path starts so. */
  public List<Call> calls(String path) {
    return calls.stream().filter(call -> call.uri.getPath().startsWith(path)).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
