package io.heliostream.mqtt;

import java.net.URI;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the MQTT broker.
 *
 * @param embedded whether the service starts that broker itself
 * @param clientId names the persistent session, so it must differ between sites on one broker
 * @param tls for {@code ssl://} and {@code wss://}; without it the JVM's trusted certificates are
 *     used
 * @param sparkplugHost the id under which the service is a Sparkplug primary host, if it is one
 */
public record MqttSettings(
    URI url,
    boolean embedded,
    String clientId,
    @Nullable Login login,
    @Nullable SSLContext tls,
    @Nullable String sparkplugHost) {
  public MqttSettings(
      URI url, boolean embedded, String clientId, @Nullable Login login, @Nullable SSLContext tls) {
    this(url, embedded, clientId, login, tls, null);
  }

  /** A user name and a password, which is empty where a certificate proves the name. */
  public record Login(String username, String password) {
    @Override
    public String toString() {
      return username;
    }
  }

  /** An open broker at an address. */
  public static MqttSettings at(URI url, boolean embedded) {
    return new MqttSettings(url, embedded, "heliostream", null, null);
  }

  boolean isEncrypted() {
    return url.getScheme().equals("ssl") || url.getScheme().equals("wss");
  }

  boolean isWebSocket() {
    return url.getScheme().startsWith("ws");
  }

  public MqttSettings withUrl(URI other) {
    return new MqttSettings(other, embedded, clientId, login, tls, sparkplugHost);
  }
}
