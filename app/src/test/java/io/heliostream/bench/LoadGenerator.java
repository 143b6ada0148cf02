package io.heliostream.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttSettings;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;

/**
 * Publishes at QoS 1 on a bare socket. Real gateways run on other machines, and here Paho would
 * take a quarter of the two cores to stand in for them.
 */
final class LoadGenerator implements AutoCloseable {
  private static final int CONNECT = 0x10;
  private static final int PUBLISH_AT_QOS_1 = 0x32;
  private static final int ANSWER_BYTES = 4;
  private static final int WINDOW = 1000;

  private final Socket socket;
  private final DataOutputStream out;
  private long sent;
  private long answerBytes;

  LoadGenerator(MqttSettings mqtt) throws IOException {
    socket = new Socket(mqtt.url().getHost(), mqtt.url().getPort());
    socket.setTcpNoDelay(true);
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
    // MQTT 3.1.1, section 3.1: level 4, a clean session, no keep-alive, and a client id.
    header(CONNECT, 16);
    out.writeUTF("MQTT");
    out.write(new byte[] {4, 2, 0, 0});
    out.writeUTF("load");
    out.flush();
    assertThat(socket.getInputStream().readNBytes(ANSWER_BYTES)).containsExactly(0x20, 2, 0, 0);
  }

  /** The topic is in ASCII. The message leaves at the next {@link #flush}. */
  void publish(Message message) throws IOException {
    header(PUBLISH_AT_QOS_1, 2 * Short.BYTES + message.topic().length() + message.payload().length);
    out.writeUTF(message.topic());
    out.writeShort((int) (sent++ % 0xffff) + 1);
    out.write(message.payload());
    if (sent - answerBytes / ANSWER_BYTES >= WINDOW) {
      out.flush();
      socket.getInputStream().skipNBytes(WINDOW / 2 * ANSWER_BYTES);
      answerBytes += WINDOW / 2 * ANSWER_BYTES;
    }
  }

  void flush() throws IOException {
    out.flush();
  }

  private void header(int type, int length) throws IOException {
    out.write(type);
    int rest = length;
    for (; rest >= 0x80; rest >>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
