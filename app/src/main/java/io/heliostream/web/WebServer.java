package io.heliostream.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.login.ConsoleSettings;
import io.heliostream.metrics.Metrics;
import io.heliostream.metrics.Pipeline;
import io.heliostream.site.Site;
import io.heliostream.streams.KafkaSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the console, its API, the metrics and the health routes. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  /**
   * Started as needed. Enough that phones on a bad link and queued password checks do not keep a
   * health check or a withdrawal of control waiting.
   */
  private static final int MOST_THREADS = 200;

  private static final long IDLE_THREAD_S = 10;

  /** Quick enough to draw the demo, whose day lasts minutes. */
  private static final long SAMPLE_MS = 200;

  static {
    // Without limits, in seconds, the JDK's server lets a stalled client keep a thread for ever.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
  }

  private final StatusPage page = new StatusPage();
  private final String host;
  private final LogView view;
  private final Status status;
  private final Map<String, Route> routes;
  private final @Nullable Console console;
  private final List<HttpServer> servers = new ArrayList<>();
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          MOST_THREADS,
          MOST_THREADS,
          IDLE_THREAD_S,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> new Thread(task, "heliostream-http"));
  private final ScheduledExecutorService sampler =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "heliostream-charts"));

  private interface Route {
    Reply answer(Request request) throws IOException, HttpError, InterruptedException;
  }

  /** The parts that need a site file. */
  private record Console(Access access, Actions actions, Api api) {}

  /** A server with no logins, which is therefore read-only. */
  public WebServer(InetSocketAddress address, Pipeline pipeline, Metrics metrics)
      throws IOException {
    this(address, null, pipeline, metrics, Simulation.NONE);
  }

  /** A site's server. It takes actions once it is {@linkplain #connect connected}. */
  public WebServer(Supplier<Site> site, Pipeline pipeline, Metrics metrics, Simulation simulation)
      throws IOException {
    this(site.get().http(), site, pipeline, metrics, simulation);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing the executor ends the sampling.
  private WebServer(
      InetSocketAddress address,
      @Nullable Supplier<Site> site,
      Pipeline pipeline,
      Metrics metrics,
      Simulation simulation)
      throws IOException {
    host = address.getHostString();
    RecentHistory history = new RecentHistory();
    view = new LogView(pipeline, metrics.fleet(), history);
    status = new Status(pipeline, metrics.fleet(), view, history, simulation);
    console = site == null ? null : console(site, view, simulation);
    routes =
        Map.of(
            "/", this::page,
            "/status.json", this::data,
            "/metrics", request -> new Reply(200, "text/plain; version=0.0.4", metrics.scrape()),
            "/health/live", request -> health(pipeline.parts(), Pipeline.Part::live),
            "/health/ready", request -> health(pipeline.parts(), Pipeline.Part::ready));
    threads.allowCoreThreadTimeOut(true);
    try {
      serve(HttpServer.create(), address.getPort(), "http.port");
      ConsoleSettings.Tls tls = site == null ? null : site.get().console().tls();
      if (tls != null) {
        HttpsServer secure = HttpsServer.create();
        secure.setHttpsConfigurator(new HttpsConfigurator(tls.context()));
        serve(secure, tls.port(), "http.tls.port");
      }
    } catch (BadInputException e) {
      close();
      throw e;
    }
    sampler.scheduleWithFixedDelay(
        () -> history.sample(view.shown()), 0, SAMPLE_MS, TimeUnit.MILLISECONDS);
  }

  private static Console console(Supplier<Site> site, LogView view, Simulation simulation)
      throws IOException {
    Access access = new Access(site.get().console());
    Actions actions = new Actions(site, access, view);
    return new Console(access, actions, new Api(access, actions, simulation));
  }

  private void serve(HttpServer server, int port, String key) throws IOException {
    servers.add(server);
    try {
      server.bind(new InetSocketAddress(host, port), 0);
    } catch (SocketException e) {
      throw new BadInputException(
          "Cannot serve HTTP on "
              + host
              + ":"
              + port
              + " ("
              + e.getMessage()
              + "). Choose another "
              + key
              + " or http.host in the site file, or --port for the demo.",
          e);
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** Call this once Kafka has the topics. The server answers health checks before then. */
  public void connect(KafkaSettings kafka) {
    view.connect(kafka);
    if (console != null) {
      console.actions.connect(kafka);
    }
  }

  public int port() {
    return servers.get(0).getAddress().getPort();
  }

  /** Of the page: over HTTPS where that is offered. */
  public String url() {
    HttpServer server = servers.get(servers.size() - 1);
    return (server instanceof HttpsServer ? "https://" : "http://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.getAddress().getPort()
        + "/";
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request = new Request(exchange);
      request.setReplyHeader("Content-Security-Policy", page.policy());
      answer(request).send(exchange);
    }
  }

  private Reply answer(Request request) {
    try {
      return console != null && request.path().startsWith(Api.ROOT)
          ? console.api.answer(request)
          : read(request);
    } catch (HttpError e) {
      return e.reply();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Reply.text(503, "The service is stopping.\n");
    } catch (IOException | RuntimeException e) {
      LOG.error("Could not answer a request", e);
      return Reply.text(500, "This request failed. The service's log says why.\n");
    }
  }

  private Reply read(Request request) throws IOException, HttpError, InterruptedException {
    request.setReplyHeader("Allow", "GET, HEAD");
    Route route = routes.get(request.path());
    if (route == null) {
      return Reply.text(
          404, "Not found. Try " + String.join(" ", new TreeSet<>(routes.keySet())) + "\n");
    }
    if (!request.method().equals("GET") && !request.method().equals("HEAD")) {
      return Reply.text(
          405, "This route is read-only. Send actions to /api/plants/{plant}/operator.\n");
    }
    return route.answer(request);
  }

  /** A visitor who must log in gets the page without its data. */
  private Reply page(Request request) throws IOException, HttpError, InterruptedException {
    ObjectNode visitor = visitor(request);
    if (visitor.path("has_users").asBoolean()) {
      // A page that can act must not be clicked through another site's frame.
      request.setReplyHeader("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'");
    }
    return new Reply(200, "text/html", page.html(json(request, visitor)));
  }

  private Reply data(Request request) throws IOException, HttpError, InterruptedException {
    ObjectNode visitor = visitor(request);
    int code = visitor.path("may_view").asBoolean() ? 200 : Access.unknown(request, "").status();
    return new Reply(code, "application/json", json(request, visitor));
  }

  private ObjectNode visitor(Request request) throws HttpError, InterruptedException {
    return console == null
        ? JsonNodeFactory.instance.objectNode().put("may_view", true)
        : console.access.describe(request);
  }

  private String json(Request request, ObjectNode visitor)
      throws IOException, InterruptedException {
    ObjectNode json =
        visitor.path("may_view").asBoolean()
            ? status.json(request)
            : JsonNodeFactory.instance.objectNode();
    return StoredJson.mapper().writeValueAsString(json.set("visitor", visitor));
  }

  private static Reply health(List<Pipeline.Part> parts, Predicate<Pipeline.Part> good) {
    return Reply.text(
        parts.stream().allMatch(good) ? 200 : 503,
        parts.stream()
            .map(part -> part.name() + ": " + part.detail() + "\n")
            .collect(Collectors.joining()));
  }

  @Override
  public void close() {
    sampler.shutdownNow();
    servers.forEach(server -> server.stop(0));
    threads.shutdownNow();
    view.close();
    if (console != null) {
      console.actions.close();
    }
  }
}
