package io.heliostream.site;

import io.heliostream.login.ConsoleSettings;
import io.heliostream.mqtt.Pem;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The keys of {@code http} that concern logins. */
final class ConsoleKeys {
  static final List<String> KEYS =
      List.of(
          "host",
          "port",
          "users_file",
          "session_minutes",
          "names",
          "public_view",
          "tls",
          "tls_proxy");

  private static final int DEFAULT_TLS_PORT = 8443;
  private static final int LONGEST_SESSION_MINUTES = 30 * 24 * 60;

  private ConsoleKeys() {}

  static ConsoleSettings read(Section http, Path dataDir) {
    Set<String> names = new HashSet<>();
    http.find("host").ifPresent(host -> names.add(host.text().toLowerCase(Locale.ROOT)));
    http.find("names").ifPresent(list -> list.list().forEach(name -> names.add(hostName(name))));
    return new ConsoleSettings(
        http.find("users_file")
            .map(Value::path)
            .orElse(ConsoleSettings.defaults(dataDir).usersFile()),
        Duration.ofMinutes(
            http.integer(
                "session_minutes",
                1,
                LONGEST_SESSION_MINUTES,
                ConsoleSettings.DEFAULT_SESSION_MINUTES)),
        Set.copyOf(names),
        http.flag("public_view", false),
        http.flag("tls_proxy", false),
        http.find("tls").map(value -> tls(value.section())).orElse(null));
  }

  private static String hostName(Value name) {
    if (!name.text().matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
      throw name.wrong("Write a host name such as solar.plant.example, with no scheme or port.");
    }
    return name.text().toLowerCase(Locale.ROOT);
  }

  private static ConsoleSettings.Tls tls(Section keys) {
    keys.only("port", "certificate", "key");
    return new ConsoleSettings.Tls(
        keys.integer("port", 0, 65_535, DEFAULT_TLS_PORT),
        Pem.context(List.of(), BrokerKeys.identity(keys)));
  }
}
