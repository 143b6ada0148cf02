package io.heliostream.outage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * A broker and controller of a cluster, started as Kafka's own script does, from a properties file.
 */
public final class ClusterNodeMain {
  private ClusterNodeMain() {}

  public static void main(String[] args) throws Exception {
    Properties properties = Utils.loadProps(args[0]);
    String directory = properties.getProperty("log.dirs");
    if (!Files.exists(Path.of(directory, "meta.properties"))) {
      new org.apache.kafka.metadata.storage.Formatter()
          .setNodeId(Integer.parseInt(properties.getProperty("node.id")))
          .setClusterId(new Uuid(1, 2).toString())
          .setDirectories(List.of(directory))
          .setMetadataLogDirectory(directory)
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    }
    kafka.Kafka.main(args);
  }
}
