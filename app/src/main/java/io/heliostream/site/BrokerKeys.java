package io.heliostream.site;

import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.mqtt.Pem;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.KeyException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The site's {@code mqtt} and {@code kafka}. With no address, a broker is embedded. No message
 * quotes a value that may hold a secret.
 */
final class BrokerKeys {
  private static final int MQTT_PORT = 1883;
  private static final Map<String, Integer> USUAL_PORTS = Map.of("ssl", 8883, "ws", 80, "wss", 443);
  private static final int MAX_PORT = 65_535;
  private static final int LARGEST_FILE_BYTES = 1 << 20;
  private static final Pattern BROKER = Pattern.compile("[^\\s,/@]+:\\d{1,5}");
  private static final Pattern CLIENT_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  private BrokerKeys() {}

  static MqttSettings mqtt(Section keys) {
    keys.only(
        "url",
        "host",
        "port",
        "client_id",
        "username",
        "password",
        "password_file",
        "tls",
        "sparkplug_host");
    MqttSettings.Login login = login(keys);
    URI url = keys.has("url") ? externalUrl(keys) : embeddedUrl(keys, login != null);
    String clientId = keys.text("client_id", "heliostream");
    if (!CLIENT_ID.matcher(clientId).matches()) {
      throw keys.get("client_id")
          .wrong(
              "It becomes part of topic names: use up to 64 letters, digits, hyphens, dots and underscores.");
    }
    SSLContext tls = keys.find("tls").map(value -> tls(value, url)).orElse(null);
    return new MqttSettings(
        url,
        !keys.has("url"),
        clientId,
        login,
        tls,
        keys.find("sparkplug_host").map(BrokerKeys::sparkplugHost).orElse(null));
  }

  private static String sparkplugHost(Value id) {
    if (!id.text().matches("[^/+#]{1,200}") || !MqttLink.canCarry(id.text())) {
      throw id.wrong("Write the primary host id that the edge nodes wait for, without /, + or #.");
    }
    return id.text();
  }

  private static MqttSettings.@Nullable Login login(Section keys) {
    if (keys.has("password") && keys.has("password_file")) {
      throw keys.get("password_file").error("and password are both given. Keep one.");
    }
    Optional<String> password =
        keys.find("password")
            .map(Value::text)
            .or(() -> keys.find("password_file").map(BrokerKeys::firstLine));
    if (password.filter(String::isEmpty).isPresent()) {
      throw keys.error("has an empty password. Check the variable or the file that it comes from.");
    }
    if (password.isEmpty() && !keys.has("username")) {
      return null;
    }
    String username = keys.get("username").text();
    if (username.isEmpty() || !MqttLink.canCarry(username)) {
      throw keys.get("username").error("must be one line of plain text.");
    }
    if (password.isEmpty() && !keys.has("url")) {
      throw keys.error("needs a password for the embedded broker. Add password or password_file.");
    }
    return new MqttSettings.Login(username, password.orElse(""));
  }

  private static URI embeddedUrl(Section keys, boolean guarded) {
    int port = keys.integer("port", 0, MAX_PORT, MQTT_PORT);
    URI url;
    try {
      url = new URI("tcp", null, keys.text("host", "127.0.0.1"), port, null, null, null);
    } catch (URISyntaxException e) {
      throw keys.get("host")
          .error("is not a host. Write an address of this machine, or 0.0.0.0 for all.");
    }
    if (!guarded && !LOOPBACK.matcher(url.getHost()).matches()) {
      throw keys.get("host")
          .wrong(
              "Beyond loopback anyone could send commands to the plant, so the embedded broker needs credentials. Add mqtt.username and mqtt.password_file.");
    }
    return url;
  }

  private static URI externalUrl(Section keys) {
    refuseBeside(keys, "url", "host", "port");
    Value value = keys.get("url");
    String advice =
        "Write tcp://HOST:PORT, or ssl://HOST:PORT for TLS, or ws:// or wss:// with the path.";
    try {
      URI url = new URI(value.text());
      String scheme =
          switch (String.valueOf(url.getScheme())) {
            case "tcp", "mqtt" -> "tcp";
            case "ssl", "tls", "mqtts" -> "ssl";
            case "ws", "wss" -> url.getScheme();
            default -> throw value.error("has no known scheme. " + advice);
          };
      if (url.getHost() == null || url.getUserInfo() != null || url.getPort() > MAX_PORT) {
        throw value.error(
            "must hold a host and a port and no more. "
                + advice
                + " A login goes in mqtt.username and mqtt.password.");
      }
      boolean webSocket = scheme.startsWith("ws");
      if (webSocket && url.getQuery() != null) {
        throw value.error("has a query. A login goes in mqtt.username and mqtt.password.");
      }
      int port = url.getPort() > 0 ? url.getPort() : USUAL_PORTS.getOrDefault(scheme, MQTT_PORT);
      String path = url.getPath().isEmpty() ? "/mqtt" : url.getPath();
      return new URI(scheme, null, url.getHost(), port, webSocket ? path : null, null, null);
    } catch (URISyntaxException e) {
      throw value.error("is not a URL. " + advice);
    }
  }

  private static void refuseBeside(Section keys, String address, String... embeddedKeys) {
    for (String key : embeddedKeys) {
      if (keys.has(key)) {
        throw keys.get(key)
            .error("is for the embedded broker, and " + address + " names another. Keep one.");
      }
    }
  }

  private static SSLContext tls(Value value, URI url) {
    if (!List.of("ssl", "wss").contains(url.getScheme())) {
      throw value.error(
          "needs an mqtt.url that starts with ssl:// or wss://. The embedded broker has no TLS.");
    }
    Section keys = value.section().only("ca", "certificate", "key");
    return Pem.context(
        keys.find("ca").map(BrokerKeys::certificates).orElse(List.of()),
        keys.has("certificate") || keys.has("key") ? identity(keys) : null);
  }

  static KeyStore.PrivateKeyEntry identity(Section keys) {
    List<Certificate> chain = certificates(keys.get("certificate"));
    try {
      return new KeyStore.PrivateKeyEntry(
          Pem.key(contents(keys.get("key")), chain.get(0)), chain.toArray(Certificate[]::new));
    } catch (KeyException e) {
      throw keys.get("key").error(String.valueOf(e.getMessage()));
    }
  }

  private static List<Certificate> certificates(Value file) {
    try {
      return Pem.certificates(contents(file));
    } catch (CertificateException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  static KafkaSettings kafka(Section keys) {
    keys.only(
        "bootstrap",
        "port",
        "partitions",
        "prefix",
        "replication",
        "retention_days",
        "properties",
        "properties_file");
    boolean embedded = !keys.has("bootstrap");
    if (!embedded) {
      refuseBeside(keys, "bootstrap", "port");
    }
    String bootstrap = keys.text("bootstrap", "127.0.0.1:" + keys.integer("port", 0, MAX_PORT, 0));
    if (!Arrays.stream(bootstrap.split(",", -1))
        .allMatch(broker -> BROKER.matcher(broker.strip()).matches())) {
      throw keys.get("bootstrap")
          .error(
              "must be HOST:PORT, with commas between brokers. A login goes in kafka.properties.");
    }
    return new KafkaSettings(
        bootstrap,
        embedded,
        keys.integer("partitions", 1, 1000, embedded ? 2 : 6),
        keys.integer("replication", 1, embedded ? 1 : 9, 0),
        keys.integer("retention_days", 1, 36_500, KafkaSettings.DEFAULT_RETENTION_DAYS),
        properties(keys, embedded),
        prefix(keys));
  }

  private static String prefix(Section keys) {
    String prefix = keys.text("prefix", KafkaSettings.DEFAULT_PREFIX);
    if (!CLIENT_ID.matcher(prefix).matches()) {
      throw keys.get("prefix")
          .wrong(
              "It starts the names of topics: use up to 64 letters, digits, hyphens, dots and underscores.");
    }
    return prefix;
  }

  /** Those in the site file win over those in the properties file. */
  private static Map<String, String> properties(Section keys, boolean embedded) {
    Map<String, String> properties = new TreeMap<>();
    if (keys.has("properties_file")) {
      Value file = keys.get("properties_file");
      Properties read = new Properties();
      try {
        read.load(new StringReader(contents(file)));
      } catch (IOException | IllegalArgumentException e) {
        throw file.error(
            "is not a properties file. Write name=value lines, and double each backslash.");
      }
      for (String name : read.stringPropertyNames()) {
        properties.put(name, allowed(name, read.getProperty(name), file, embedded));
      }
    }
    Section inline = keys.sectionOrEmpty("properties");
    for (String name : inline.keys()) {
      Value value = inline.get(name);
      properties.put(name, allowed(name, value.text(), value, embedded));
    }
    return properties;
  }

  private static String allowed(String name, String value, Value place, boolean embedded) {
    if (KafkaSettings.isReserved(name)) {
      throw place.error("sets " + name + ", on which Heliostream's guarantees depend. Remove it.");
    }
    if (name.endsWith("ssl.endpoint.identification.algorithm")
        && !value.equalsIgnoreCase("https")) {
      throw place.error(
          "turns off the check of the broker's host name. Remove "
              + name
              + ", and put the name in the broker's certificate.");
    }
    if (embedded && name.endsWith("security.protocol")) {
      throw place.error(
          "sets "
              + name
              + ", but the embedded broker is plain and on loopback. Add kafka.bootstrap.");
    }
    return value;
  }

  static String firstLine(Value file) {
    return contents(file).lines().findFirst().orElse("");
  }

  /** The path is not quoted, in case the secret itself was written in its place. */
  private static String contents(Value file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file.path())) {
      bytes = in.readNBytes(LARGEST_FILE_BYTES + 1);
    } catch (IOException e) {
      throw file.error(
          "names no file that this user can read. Check the path, which starts at the site file's directory, and the permissions.");
    }
    if (bytes.length > LARGEST_FILE_BYTES) {
      throw file.error("names a file of over 1 MB. Check the path.");
    }
    // Notepad may put a byte order mark in front.
    return new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\\x{FEFF}", "");
  }
}
