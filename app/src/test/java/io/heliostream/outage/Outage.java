package io.heliostream.outage;

/** What a run does to its cluster. */
public enum Outage {
  /** SIGSTOP for a broker that is not the active controller. */
  FREEZE_BROKER,
  FREEZE_CONTROLLER,
  KILL_BROKER,
  KILL_CONTROLLER,
  /** SIGTERM and a start for each broker in turn. */
  ROLLING_RESTART,
  /** The instance that holds the MQTT session reaches neither broker. */
  PARTITION,
  PARTITION_FROM_KAFKA,
  PARTITION_FROM_MQTT,
  FULL_BROKER_DISK,
  FULL_INSTANCE_DISK,
  /** Those of all three brokers. */
  FULL_CLUSTER_DISKS
}
