package io.heliostream.login;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach the console, and how.
 *
 * @param names the host names that browsers use, in lower case. Addresses and localhost need none
 * @param publicView whether the page can be seen without a login even when there are users
 * @param tlsProxy whether every request comes through a proxy that provides TLS
 */
public record ConsoleSettings(
    Path usersFile,
    Duration sessionLife,
    Set<String> names,
    boolean publicView,
    boolean tlsProxy,
    @Nullable Tls tls) {

  /** One shift. */
  public static final int DEFAULT_SESSION_MINUTES = 720;

  /** HTTPS has its own port, so that probes and Prometheus can stay on the plain one. */
  public record Tls(int port, SSLContext context) {}

  public static ConsoleSettings defaults(Path dataDir) {
    return new ConsoleSettings(
        dataDir.resolve("users"),
        Duration.ofMinutes(DEFAULT_SESSION_MINUTES),
        Set.of(),
        false,
        false,
        null);
  }
}
