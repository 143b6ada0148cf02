package io.heliostream.operations;

import io.heliostream.broker.Ports;
import io.heliostream.testing.Child;
import io.heliostream.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * A real Alertmanager on the stack's configuration, with its sample receivers switched on and
 * pointed at stand-ins on loopback.
 */
final class Alertmanager implements AutoCloseable {
  final int port = Ports.free();

  /** The text of each mail. */
  final List<String> mails = new CopyOnWriteArrayList<>();

  private final ServerSocket smtp = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final Child server;

  Alertmanager(Path directory, String pagerUrl) throws IOException {
    Path home = Files.createDirectory(directory.resolve("alertmanager"));
    Files.writeString(
        home.resolve("alertmanager.yml"),
        Files.readString(Stack.DOCKER.resolve("alertmanager/alertmanager.yml"))
            .replace("    #> ", "    ")
            .replaceAll("smarthost: .*", "smarthost: 127.0.0.1:" + smtp.getLocalPort())
            .replace("require_tls: true", "require_tls: false")
            .replaceAll("url: .*", "url: " + pagerUrl)
            .replace("/run/secrets", directory + "/secrets")
            .replace("group_wait: 10s", "group_wait: 0s"));
    Thread mailServer = new Thread(this::takeMail);
    mailServer.setDaemon(true);
    mailServer.start();
    server =
        Child.start(
            home,
            Map.of(),
            List.of(
                Needs.program("prometheus-alertmanager"),
                "--config.file=alertmanager.yml",
                "--storage.path=data",
                "--cluster.listen-address=",
                "--web.listen-address=127.0.0.1:" + port));
  }

  private void takeMail() {
    while (!smtp.isClosed()) {
      try (Socket client = smtp.accept()) {
        converse(
            new BufferedReader(
                new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8)),
            new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8));
      } catch (IOException e) {
        // Closed, or the client has gone.
      }
    }
  }

  /** The least of SMTP that a client accepts. */
  private void converse(BufferedReader in, PrintStream out) throws IOException {
    out.print("220 ready\r\n");
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.equals("DATA")) {
        out.print("354 go on\r\n");
        mails.add(
            in.lines().takeWhile(text -> !text.equals(".")).collect(Collectors.joining("\n")));
      }
      out.print(line.equals("QUIT") ? "221 bye\r\n" : "250 ok\r\n");
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    smtp.close();
  }
}
