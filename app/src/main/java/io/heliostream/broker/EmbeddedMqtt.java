package io.heliostream.broker;

import io.heliostream.input.BadInputException;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttSettings;
import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadPoolExecutor;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An ActiveMQ Artemis broker that speaks only MQTT, and keeps its sessions on disk. */
public final class EmbeddedMqtt implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedMqtt.class);

  /** Above our own limit, so that a payload that is merely too large is refused with a reason. */
  private static final int MAX_PACKET_BYTES = Message.LARGEST_SPARKPLUG_BYTES + (8 << 20);

  private static final long MEMORY_BEFORE_PAGING_BYTES = 64 << 20;

  /** Bounds what a client that lags can hold in the broker's memory and in its own. */
  private static final int IN_FLIGHT = 1000;

  /** A client that never returns would otherwise have its messages saved until the disk is full. */
  private static final Duration SESSION_LIFE = Duration.ofDays(7);

  private static final String ACCEPTOR = "mqtt";
  private static final Duration TIDYING = Duration.ofSeconds(3);
  private static final long GLANCE_MS = 20;

  private final EmbeddedActiveMQ server = new EmbeddedActiveMQ();
  private final URI url;

  /** Starts at the address in the settings. Port 0 takes any free port. */
  public EmbeddedMqtt(Path directory, MqttSettings settings) throws IOException {
    String host = settings.url().getHost();
    try {
      url = URI.create("tcp://" + host + ":" + Ports.claim(host, settings.url().getPort()));
    } catch (SocketException e) {
      throw new BadInputException(
          "The embedded MQTT broker cannot listen at "
              + settings.url()
              + " ("
              + e.getMessage()
              + "). Set mqtt.url to use a broker that runs there, or choose another mqtt.port.",
          e);
    }
    try {
      MqttSettings.Login login = settings.login();
      if (login != null) {
        server.setSecurityManager(new OneLogin(login));
      }
      server.setConfiguration(
          configuration(directory)
              .setSecurityEnabled(login != null)
              .addAcceptorConfiguration(
                  ACCEPTOR,
                  url
                      + "?protocols=MQTT;useEpoll=false;useKQueue=false;remotingThreads=2;maximumPacketSize="
                      + MAX_PACKET_BYTES

                      // Each queue then delivers through its own executor alone.
                      + ";directDeliver=false"
                      + ";defaultMaximumInFlightPublishMessages="
                      + IN_FLIGHT
                      + ";defaultMqttSessionExpiryInterval="
                      + SESSION_LIFE.toSeconds()));
      server.start();
    } catch (Exception e) {
      throw new IOException("the embedded MQTT broker did not start: " + e.getMessage(), e);
    }
    if (!isActive()) {
      close();
      throw new IOException("the embedded MQTT broker did not start on the data in " + directory);
    }
  }

  private static Configuration configuration(Path directory) {
    ConfigurationImpl configuration = new ConfigurationImpl();
    configuration.setBrokerInstance(directory.toFile());
    // By default a message is dropped at its tenth delivery, as in ten reconnections while Kafka is
    // away.
    configuration.addAddressSetting(
        "#", new AddressSettings().setMaxDeliveryAttempts(-1).setAutoDeleteAddresses(false));
    return configuration
        .setName("heliostream")
        .setOutgoingInterceptorClassNames(List.of(InOrderDelivery.class.getName()))
        .setJMXManagementEnabled(false)
        .setPersistenceEnabled(true)
        .setJournalType(JournalType.NIO)
        .setJournalFileSize(4 << 20)
        .setJournalPoolFiles(4)
        // Like Kafka, it leaves the flush to the operating system: safe from a kill, not from a
        // power cut.
        .setJournalDatasync(false)
        .setJournalBufferTimeout_NIO(0)
        .setGlobalMaxSize(MEMORY_BEFORE_PAGING_BYTES)
        // Its default blocks all publishers at 90% of a disk, however large. Health watches the
        // disk.
        .setMaxDiskUsage(-1)
        .setThreadPoolMaxSize(8)
        .setCriticalAnalyzer(false);
  }

  /** False once it has stopped itself, as it does when it cannot write its journal. */
  public boolean isActive() {
    return server.getActiveMQServer().isActive();
  }

  public URI url() {
    return url;
  }

  @Override
  public void close() {
    try {
      if (isActive()) {
        dismissClients();
      }
      server.stop();
    } catch (Exception e) {
      LOG.warn("The embedded MQTT broker did not stop cleanly", e);
    }
  }

  /**
   * Artemis tidies up after a client in the background, and complains if it is stopped meanwhile.
   */
  private void dismissClients() throws Exception {
    ActiveMQServer broker = server.getActiveMQServer();
    broker.getRemotingService().destroyAcceptor(ACCEPTOR);
    long endNs = System.nanoTime() + TIDYING.toNanos();
    do {
      Thread.sleep(GLANCE_MS);
    } while (broker.getThreadPool() instanceof ThreadPoolExecutor pool
        && pool.getActiveCount() > 0
        && System.nanoTime() - endNs < 0);
  }

  /** Lets in whoever has the site's login, to do anything. */
  private record OneLogin(MqttSettings.Login login) implements ActiveMQSecurityManager {
    @Override
    public boolean validateUser(@Nullable String user, @Nullable String password) {
      return login.username().equals(user)
          && password != null
          && MessageDigest.isEqual(
              password.getBytes(StandardCharsets.UTF_8),
              login.password().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean validateUserAndRole(
        @Nullable String user, @Nullable String password, Set<Role> roles, CheckType check) {
      return validateUser(user, password);
    }
  }
}
