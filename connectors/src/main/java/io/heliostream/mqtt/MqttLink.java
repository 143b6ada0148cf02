package io.heliostream.mqtt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One connection to the broker. It never reconnects: its owner makes a new one, so that nothing
 * from a lost connection, such as an expired command or an old acknowledgement, is sent on the
 * next.
 */
public final class MqttLink implements AutoCloseable {
  /** Unacknowledged messages at once. Beyond this, {@link #awaitRoom} holds the sender back. */
  private static final int WINDOW = 128;

  private static final int CONNECT_TIMEOUT_S = 5;
  private static final long CONNACK_TIMEOUT_MS = 15_000;
  private static final int KEEP_ALIVE_S = 10;
  private static final long ANSWER_TIMEOUT_MS = 30_000;
  private static final long URGENT_TIMEOUT_MS = 5000;
  private static final long CLOSE_TIMEOUT_MS = 1000;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  /** AWS IoT closes the connection over more. */
  private static final int FILTERS_A_PACKET = 8;

  /** Paho logs what we report anyway. The field keeps the logger, and so its level, alive. */
  private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

  static {
    PAHO_LOG.setLevel(Level.OFF);
  }

  /** Takes each message on Paho's own thread, so it must never wait for this link. */
  public interface Receiver {
    /** Calling {@code acknowledge}, now or later, lets the broker forget the message. */
    void receive(Message message, Runnable acknowledge);
  }

  private final MqttAsyncClient client;
  private final BrokerSockets sockets;
  private final Object window = new Object();
  private int inFlight;
  private volatile long answerTimeoutMs = ANSWER_TIMEOUT_MS;
  private boolean resumed;
  private volatile @Nullable Throwable failure;

  private MqttLink(MqttAsyncClient client, BrokerSockets sockets) {
    this.client = client;
    this.sockets = sockets;
  }

  /** Whether a topic or a name can be sent. Paho refuses control characters and emoji. */
  public static boolean canCarry(String text) {
    return PacketGuard.canCarry(text);
  }

  /** A connection that leaves nothing on the broker. */
  public static MqttLink open(MqttSettings settings, String role, Consumer<Message> messages)
      throws IOException {
    return open(settings, role, options(settings), messages);
  }

  /** The same, but if it is lost the broker publishes a will. */
  public static MqttLink open(
      MqttSettings settings, String role, Message will, Consumer<Message> messages)
      throws IOException {
    return open(settings, role, options(settings, will), messages);
  }

  private static MqttLink open(
      MqttSettings settings, String role, MqttConnectOptions options, Consumer<Message> messages)
      throws IOException {
    String clientId =
        settings.clientId() + "-" + role + "-" + UUID.randomUUID().toString().substring(0, 8);
    return connect(
        settings,
        clientId,
        options,
        (message, acknowledge) -> {
          messages.accept(message);
          acknowledge.run();
        });
  }

  /** The site's one persistent session, in which the broker keeps messages while we are away. */
  public static MqttLink resume(MqttSettings settings, Message will, Receiver receiver)
      throws IOException {
    MqttConnectOptions options = options(settings, will);
    options.setCleanSession(false);
    return connect(settings, settings.clientId(), options, receiver);
  }

  private static MqttConnectOptions options(MqttSettings settings, Message will) {
    MqttConnectOptions options = options(settings);
    options.setWill(will.topic(), will.payload(), will.qos(), will.retained());
    return options;
  }

  private static MqttConnectOptions options(MqttSettings settings) {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(CONNECT_TIMEOUT_S);
    options.setKeepAliveInterval(KEEP_ALIVE_S);
    // Paho frees a slot after it reports delivery, so its own limit must be well above ours.
    options.setMaxInflight(32 * WINDOW);
    MqttSettings.Login login = settings.login();
    if (login != null) {
      options.setUserName(login.username());
      if (!login.password().isEmpty()) {
        options.setPassword(login.password().toCharArray());
      }
    }
    return options;
  }

  private static MqttLink connect(
      MqttSettings settings, String clientId, MqttConnectOptions options, Receiver receiver)
      throws IOException {
    BrokerSockets sockets = new BrokerSockets(settings);
    options.setSocketFactory(sockets);
    String address = "tcp://" + settings.url().getAuthority();
    MqttLink link = null;
    try {
      link = new MqttLink(new MqttAsyncClient(address, clientId, new MemoryPersistence()), sockets);
      link.client.setManualAcks(true);
      link.client.setCallback(link.new Callback(receiver));
      IMqttToken answer = link.client.connect(options);
      answer.waitForCompletion(CONNACK_TIMEOUT_MS);
      link.resumed = answer.getSessionPresent();
      return link;
    } catch (MqttException e) {
      if (link != null) {
        link.close();
      }
      throw new IOException(
          "cannot connect to the MQTT broker at "
              + settings.url()
              + ": "
              + MqttErrorText.describe(e)
              + MqttErrorText.advice(e, settings),
          e);
    }
  }

  /**
   * Returns once the broker has granted every filter. At QoS 1, since Paho acknowledges QoS 2
   * itself.
   */
  public void subscribe(List<String> filters) throws IOException {
    List<String> refused = trySubscribe(filters);
    if (!refused.isEmpty()) {
      throw new IOException(
          "the MQTT broker refused a subscription to "
              + refused.get(0)
              + "; check its access list");
    }
  }

  /** The same for filters that we can do without. Returns those that the broker refused. */
  public List<String> trySubscribe(List<String> filters) throws IOException {
    List<String> refused = new ArrayList<>();
    for (int from = 0; from < filters.size(); from += FILTERS_A_PACKET) {
      String[] some =
          filters
              .subList(from, Math.min(filters.size(), from + FILTERS_A_PACKET))
              .toArray(String[]::new);
      int[] qos = new int[some.length];
      Arrays.fill(qos, 1);
      try {
        IMqttToken answer = client.subscribe(some, qos);
        answer.waitForCompletion(ANSWER_TIMEOUT_MS);
        for (int i = 0; i < some.length; i++) {
          if (answer.getGrantedQos()[i] == SUBSCRIPTION_REFUSED) {
            refused.add(some[i]);
          }
        }
      } catch (MqttException e) {
        throw new IOException("cannot subscribe: " + MqttErrorText.describe(e), e);
      }
    }
    return refused;
  }

  /** Whether the broker still had the session, and so may have kept messages for it. */
  public boolean isResumed() {
    return resumed;
  }

  /** Sends a message without waiting, so a {@link Receiver} may call it. */
  public void publish(Message message) throws IOException {
    synchronized (window) {
      inFlight++;
    }
    try {
      client.publish(
          message.topic(),
          message.payload(),
          message.qos(),
          message.retained(),
          null,
          new Delivery());
    } catch (MqttException | RuntimeException e) {
      fail(e);
      throw new IOException("cannot publish: " + MqttErrorText.describe(e), e);
    }
  }

  /** While urgent, the link fails if the broker acknowledges nothing for a few seconds. */
  public void setUrgent(boolean urgent) {
    answerTimeoutMs = urgent ? URGENT_TIMEOUT_MS : ANSWER_TIMEOUT_MS;
  }

  /** Waits until the broker has room for another message. */
  public void awaitRoom() throws IOException, InterruptedException {
    awaitInFlight(WINDOW - 1);
  }

  /** Waits until the broker has acknowledged everything that was published. */
  public void flush() throws IOException, InterruptedException {
    awaitInFlight(0);
  }

  private void awaitInFlight(int most) throws IOException, InterruptedException {
    synchronized (window) {
      while (failure == null && inFlight > most) {
        int before = inFlight;
        long startNs = System.nanoTime();
        window.wait(answerTimeoutMs);
        if (inFlight >= before
            && System.nanoTime() - startNs >= TimeUnit.MILLISECONDS.toNanos(answerTimeoutMs)) {
          failure = new IOException("no acknowledgement within " + answerTimeoutMs / 1000 + " s");
        }
      }
    }
    check();
  }

  public boolean isUp() {
    return failure == null && client.isConnected();
  }

  /** Throws if the connection has been lost. */
  public void check() throws IOException {
    Throwable cause = failure;
    if (cause != null) {
      if (MqttErrorText.root(cause) instanceof Error error) {
        // Paho reports even an OutOfMemoryError as a lost connection.
        throw error;
      }
      throw new IOException("lost the MQTT broker: " + MqttErrorText.describe(cause), cause);
    }
  }

  private void fail(Throwable cause) {
    synchronized (window) {
      if (failure == null) {
        failure = cause;
      }
      window.notifyAll();
    }
  }

  /** A connection that has failed is cut without a farewell, so the broker publishes its will. */
  @Override
  public void close() {
    boolean sound = isUp();
    fail(new IOException("the connection was closed"));
    try {
      if (sound) {
        client.disconnect(CLOSE_TIMEOUT_MS).waitForCompletion(2 * CLOSE_TIMEOUT_MS);
      }
    } catch (MqttException e) {
      // The cut below ends it either way.
    }
    if (!sound) {
      sockets.discardUnsent();
    }
    sockets.cut();
    try {
      // This ends Paho's threads. Its close() frees only memory, and trips those still running.
      client.disconnectForcibly(0, 1, false);
    } catch (MqttException | RuntimeException e) {
      // Paho objects when it is already closed, or is closing on one of its own threads.
    }
  }

  private final class Delivery implements IMqttActionListener {
    @Override
    public void onSuccess(IMqttToken token) {
      synchronized (window) {
        inFlight--;
        window.notifyAll();
      }
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      fail(cause);
    }
  }

  private final class Callback implements MqttCallback {
    private final Receiver receiver;

    Callback(Receiver receiver) {
      this.receiver = receiver;
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
      int id = message.getId();
      int qos = message.getQos();
      receiver.receive(
          new Message(topic, message.getPayload(), qos, message.isRetained()),
          () -> acknowledge(id, qos));
    }

    private void acknowledge(int id, int qos) {
      try {
        if (failure == null) {
          client.messageArrivedComplete(id, qos);
        }
      } catch (MqttException | RuntimeException e) {
        // The broker will send the message again on the next connection.
        fail(e);
      }
    }

    @Override
    public void connectionLost(Throwable cause) {
      fail(cause);
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
      // Each publication has its own listener.
    }
  }
}
