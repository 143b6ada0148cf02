package io.heliostream.console;

import io.heliostream.login.Role;
import io.heliostream.login.User;
import io.heliostream.login.UsersFile;
import io.heliostream.metrics.Metrics;
import io.heliostream.metrics.Pipeline;
import io.heliostream.site.Site;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import io.heliostream.web.Simulation;
import io.heliostream.web.WebServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.springframework.security.crypto.bcrypt.BCrypt;

/** The web server of an instance that runs no plant. */
final class BareConsole implements Pipeline, AutoCloseable {
  static final String PASSWORD = "sun and mirrors";

  final WebServer server;

  BareConsole(Site site) throws IOException {
    server =
        new WebServer(
            () -> site,
            this,
            new Metrics(List.copyOf(site.settingsById().values()), this),
            Simulation.NONE);
  }

  /** At bcrypt's cheapest cost, so that tests are quick. */
  static void addUser(Site site, String name, Role role) throws IOException {
    new UsersFile(site.console().usersFile())
        .put(new User(name, role, BCrypt.hashpw(PASSWORD, BCrypt.gensalt(4))));
  }

  static String basic(String name, String password) {
    return "Authorization: Basic "
        + Base64.getEncoder()
            .encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8));
  }

  /** The whole answer. A socket can send any Host, which Java's HTTP client cannot. */
  static String ask(Socket connected, String request, String body, String... headers)
      throws IOException {
    try (Socket socket = connected) {
      byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
      List<String> lines =
          new ArrayList<>(List.of(request + " HTTP/1.0", "Content-Length: " + bytes.length));
      lines.addAll(List.of(headers));
      if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
        lines.add("Host: 127.0.0.1:" + socket.getPort());
      }
      socket
          .getOutputStream()
          .write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      socket.getOutputStream().write(bytes);
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
          .replaceFirst("^HTTP/1.1 ", "");
    }
  }

  String ask(String request, String body, String... headers) throws IOException {
    return ask(new Socket(InetAddress.getLoopbackAddress(), server.port()), request, body, headers);
  }

  @Override
  public Map<String, Snapshot<ControlState>> control() {
    return Map.of();
  }

  @Override
  public Map<String, Snapshot<PlanningState>> planning() {
    return Map.of();
  }

  @Override
  public List<Part> parts() {
    return List.of();
  }

  @Override
  public double lagEvents(String step) {
    return 0;
  }

  @Override
  public void close() {
    server.close();
  }
}
