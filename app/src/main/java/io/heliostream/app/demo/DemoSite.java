package io.heliostream.app.demo;

import io.heliostream.broker.Ports;
import io.heliostream.login.Role;
import io.heliostream.login.User;
import io.heliostream.login.UsersFile;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The demo's site file and data, in a temporary directory that goes when the demo ends. */
final class DemoSite implements AutoCloseable {
  static final String LOGIN = "visitor";

  private static final int PASSWORD_BYTES = 6;
  private static final String YIELD_MODEL = "andasol-yield.json";
  private static final int USUAL_HTTP_PORT = 8080;
  private static final int USUAL_MQTT_PORT = 1883;

  private final Path directory;
  private final Site site;
  private final String password;

  DemoSite(@Nullable Integer httpPort) throws IOException {
    directory = Files.createTempDirectory("heliostream-demo");
    String ports =
        "http: {public_view: true, port: "
            + (httpPort != null ? httpPort : Ports.orAny(USUAL_HTTP_PORT))
            + "}\nmqtt: {port: "
            + Ports.orAny(USUAL_MQTT_PORT)
            + "}\nkafka: {partitions: 1}\n";
    try (InputStream yieldModel =
        Objects.requireNonNull(DemoSite.class.getResourceAsStream(YIELD_MODEL))) {
      Files.copy(yieldModel, directory.resolve(YIELD_MODEL));
    }
    try (InputStream plants =
        Objects.requireNonNull(DemoSite.class.getResourceAsStream("site.yaml"))) {
      site =
          SiteFile.read(
              Files.writeString(
                  directory.resolve("site.yaml"),
                  new String(plants.readAllBytes(), StandardCharsets.UTF_8) + ports));
    }
    byte[] secret = new byte[PASSWORD_BYTES];
    new SecureRandom().nextBytes(secret);
    password = HexFormat.of().formatHex(secret);
    new UsersFile(site.console().usersFile()).put(User.create(LOGIN, Role.OPERATOR, password));
  }

  String password() {
    return password;
  }

  Site site() {
    return site;
  }

  @Override
  public void close() throws IOException {
    org.apache.kafka.common.utils.Utils.delete(directory.toFile());
  }
}
