package io.heliostream.service;

import io.heliostream.bridge.BridgeSettings;
import io.heliostream.bridge.InboundBridge;
import io.heliostream.bridge.NotifyBridge;
import io.heliostream.bridge.OutboundBridge;
import io.heliostream.broker.EmbeddedMqtt;
import io.heliostream.input.BadInputException;
import io.heliostream.metrics.Metrics;
import io.heliostream.metrics.Pipeline;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.notify.Webhook;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Plant;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.Member;
import io.heliostream.streams.ProcessedOffsets;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.StreamsApplication;
import io.heliostream.streams.StreamsProperties;
import io.heliostream.streams.Topologies;
import io.heliostream.web.Simulation;
import io.heliostream.web.WebServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of Heliostream. A kill loses nothing, so a stop waits only so long for any part: the
 * clients first, then the brokers.
 */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration GLANCE = Duration.ofMillis(50);
  private static final Duration START_GRACE = Duration.ofSeconds(1);
  private static final Duration CLIENTS_GRACE = Duration.ofSeconds(4);
  private static final Duration GRACE_WITHOUT_KAFKA = Duration.ofMillis(1500);
  private static final Duration BROKERS_GRACE = Duration.ofSeconds(8);

  /** When nobody has asked for the stop, nobody is waiting for it. */
  private static final Duration UNHURRIED = Duration.ofSeconds(30);

  /** As it was at the start. */
  private final Site site;

  private volatile Site latest;
  private final List<Consumer<Site>> reloaders = new CopyOnWriteArrayList<>();
  private final StopSignal stop;
  private final Simulation simulation;
  private final FatalErrorWatch fatalErrors = new FatalErrorWatch();
  private final ServiceHealth health;
  private final ShutdownGroup holdings = new ShutdownGroup();
  private final ShutdownGroup brokers = new ShutdownGroup();
  private final ShutdownGroup clients = new ShutdownGroup();
  private volatile @Nullable Thread starter;
  private volatile MqttSettings mqtt;
  private volatile KafkaSettings kafka;
  private volatile String consoleUrl = "";

  private Service(Site site, StopSignal stop, Simulation simulation) {
    this.simulation = simulation;
    this.site = site;
    this.latest = site;
    this.stop = stop;
    this.health = new ServiceHealth(site.dataDir().toFile()::getUsableSpace, fatalErrors);
    this.mqtt = site.mqtt();
    this.kafka = site.kafka();
  }

  /**
   * Starts every part, waiting for Kafka if it is away. The service is ready a little later.
   *
   * @param stop ends the wait at once; the service is then never ready
   */
  public static Service start(Site site, StopSignal stop) throws IOException, InterruptedException {
    return start(site, stop, Simulation.NONE);
  }

  /** The same for a demo, whose console can also cause faults. */
  public static Service start(Site site, StopSignal stop, Simulation simulation)
      throws IOException, InterruptedException {
    Service service = new Service(site, stop, simulation);
    FutureTask<Boolean> start = new FutureTask<>(service::startParts);
    service.starter = ShutdownGroup.daemon("start", start);
    try {
      while (!stop.await(GLANCE)) {
        if (start.isDone()) {
          outcome(start);
          break;
        }
      }
      return service;
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      service.close();
      throw e;
    }
  }

  /** Ends with a {@link CancellationException} when the service stops first. */
  private boolean startParts() throws IOException, InterruptedException {
    holdings.keep(fatalErrors).listen();
    DataDirectory data = holdings.keep(holdData());
    List<PlantSettings> plants = site.plants().stream().map(Plant::settings).toList();
    Metrics metrics = new Metrics(plants, health);
    WebServer web = clients.keep(new WebServer(this::site, health, metrics, simulation));
    consoleUrl = web.url();
    startBrokers(data);
    KafkaWatch watch = clients.keep(new KafkaWatch(kafka, health));
    Member member = new Member(kafka, data.instanceId(), data.state(), watch.createTopics());
    web.connect(kafka);
    watch.await(
        admin -> {
          OutboundBridge.prepare(admin, kafka);
          for (Webhook webhook : site.webhooks()) {
            NotifyBridge.prepare(admin, kafka, webhook);
          }
          return Optional.of(true);
        });
    LargeSiteStart largeSite = new LargeSiteStart(plants, health, stop);
    largeSite.beforeJoining();
    startBridges(member, metrics, data);
    run(
        StepKind.CONTROL,
        Topologies.control(health.control(), kafka),
        StreamsProperties.control(member),
        watch);
    run(
        StepKind.PLANNING,
        Topologies.planning(health.planning(), kafka),
        StreamsProperties.planning(member),
        watch);
    ProgressWatch progress = clients.keep(new ProgressWatch(kafka));
    progress.start(health::stalled);
    largeSite.afterJoining(progress);
    ShutdownGroup.daemon("watch", watch::monitor);
    ShutdownGroup.daemon("mend", watch::restartFailedTopologies);
    return true;
  }

  private void startBridges(Member member, Metrics metrics, DataDirectory data) {
    Function<Site, BridgeSettings> settings =
        from -> new BridgeSettings(mqtt, member, from.settingsById(), from.gateways(), metrics);
    BridgeSettings first = settings.apply(site);
    InboundBridge inbound = clients.keep(InboundBridge.start(first, data.loggedSettings()));
    OutboundBridge outbound = clients.keep(OutboundBridge.start(first));
    health.watch(inbound, outbound);
    Endpoints endpoints = clients.keep(new Endpoints(inbound));
    endpoints.follow(site, first);
    health.watch(endpoints);
    reloaders.add(
        edited -> {
          BridgeSettings next = settings.apply(edited);
          metrics.reload(List.copyOf(next.plants().values()));
          outbound.reload(next);
          inbound.reload(next);
          endpoints.follow(edited, next);
        });
  }

  /** The site file as last read. */
  public Site site() {
    return latest;
  }

  /** Reads the site file again and puts its plants in force. A bad file changes nothing. */
  public void reload() {
    Site edited;
    try {
      edited = SiteFile.read(site.file());
    } catch (BadInputException | UncheckedIOException e) {
      LOG.error("Not reloaded, so the old settings stay in force: {}", e.getMessage());
      return;
    }
    latest = edited;
    reloaders.forEach(reloader -> reloader.accept(edited));
    LOG.info("Reloaded {} plant(s) from {}", edited.plants().size(), site.file());
    List<String> waiting = RestartKeys.changed(site, edited);
    if (!waiting.isEmpty()) {
      LOG.warn("Changes to {} take effect at the next restart.", String.join(", ", waiting));
    }
  }

  private DataDirectory holdData() throws IOException {
    return DataDirectory.tryHold(site.dataDir())
        .orElseThrow(
            () ->
                new BadInputException(
                    "Another Heliostream is using "
                        + site.dataDir()
                        + ". Stop it, or give this one its own data_dir."));
  }

  private void run(
      StepKind<?> step,
      org.apache.kafka.streams.Topology topology,
      Properties properties,
      KafkaWatch watch)
      throws IOException, InterruptedException {
    if (watch.await(admin -> Optional.of(new ProcessedOffsets(admin, kafka).restore(step)))) {
      // Should they be lost while it runs, it must stop and have them restored, not start over.
      properties.put(
          StreamsConfig.mainConsumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "none");
    }
    try {
      health.watch(
          step.name(), clients.keep(new StreamsApplication(step.name(), topology, properties)));
    } catch (org.apache.kafka.common.KafkaException e) {
      throw new BadInputException(
          "The "
              + step.name()
              + " topology cannot start: "
              + kafka.explain(e)
              + ". Check kafka.properties and data_dir in the site file.");
    }
  }

  /** Side by side, since each spends seconds loading classes. */
  private void startBrokers(DataDirectory data) throws IOException, InterruptedException {
    FutureTask<MqttSettings> mqttStart = new FutureTask<>(() -> startMqtt(data));
    Thread mqttStarter = ShutdownGroup.daemon("start-mqtt", mqttStart);
    try {
      if (kafka.embedded()) {
        kafka = kafka.withBootstrap(brokers.keep(data.startKafka(kafka)).bootstrap());
      }
      mqtt = outcome(mqttStart);
    } finally {
      mqttStarter.join();
    }
  }

  private MqttSettings startMqtt(DataDirectory data) throws IOException {
    if (!mqtt.embedded()) {
      return mqtt;
    }
    EmbeddedMqtt broker = brokers.keep(new EmbeddedMqtt(data.mqtt(), mqtt));
    health.watch(broker);
    return mqtt.withUrl(broker.url());
  }

  /** The result of a task, or the very exception that it threw. */
  private static <T> T outcome(FutureTask<T> task) throws IOException, InterruptedException {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  /** Whether the service is subscribed and processing. */
  public boolean isReady() {
    return health.parts().stream().allMatch(Pipeline.Part::ready);
  }

  /** Waits until the service is subscribed and processing. False when told to stop first. */
  public boolean awaitReady(StopSignal stop) throws InterruptedException {
    while (!isReady()) {
      if (stop.await(GLANCE)) {
        return false;
      }
    }
    return true;
  }

  public Pipeline pipeline() {
    return health;
  }

  /** With the embedded broker's real port. */
  public MqttSettings mqtt() {
    return mqtt;
  }

  public String consoleUrl() {
    return consoleUrl;
  }

  /** Where the status page and the brokers are, for a person. */
  public String addresses() {
    return "status page " + consoleUrl + ", MQTT " + mqtt.url() + ", Kafka " + kafka.bootstrap();
  }

  @Override
  public void close() {
    try {
      if (!clients.stop(within(health.kafkaAnswers() ? CLIENTS_GRACE : GRACE_WITHOUT_KAFKA))) {
        leaveBehind("Kafka's clients");
      }
      boolean started = hasStarted();
      if (!brokers.stop(within(BROKERS_GRACE)) || !started) {
        leaveBehind("the embedded brokers");
      }
      holdings.stop(UNHURRIED);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean hasStarted() throws InterruptedException {
    Thread thread = Objects.requireNonNull(starter);
    thread.join(within(START_GRACE).toMillis());
    return !thread.isAlive();
  }

  private Duration within(Duration grace) {
    return stop.isRaised() ? grace : UNHURRIED;
  }

  private void leaveBehind(String what) {
    LOG.info("Not waiting for {}. The next start continues from the last commit.", what);
    stop.silenceLogging();
  }
}
