package io.heliostream.mqtt;

import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Paho's failures, in words for a log. */
final class MqttErrorText {
  private MqttErrorText() {}

  /** A sentence to append to a failure to connect, or nothing. */
  static String advice(MqttException e, MqttSettings settings) {
    if (e.getReasonCode() == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || e.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      return ". Check mqtt.username and the password";
    }
    if (e.getCause() instanceof SSLException) {
      return ". Check mqtt.tls, and that the broker's certificate names the host in mqtt.url";
    }
    if (e.getReasonCode() == MqttException.REASON_CODE_CONNECTION_LOST) {
      return settings.isEncrypted()
          ? ". The broker may want mqtt.tls.certificate"
          : ". If the broker wants TLS, start mqtt.url with "
              + (settings.isWebSocket() ? "wss://" : "ssl://");
    }
    return "";
  }

  static Throwable root(Throwable e) {
    return e.getCause() == null ? e : root(e.getCause());
  }

  static String describe(Throwable e) {
    return Objects.requireNonNullElse(
        root(e).getMessage(),
        Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName()));
  }
}
