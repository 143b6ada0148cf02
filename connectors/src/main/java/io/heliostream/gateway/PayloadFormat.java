package io.heliostream.gateway;

/** The format of a gateway's messages. */
public enum PayloadFormat {
  /** A bare number, on a topic of its own. */
  VALUE,
  /** Any JSON, read through paths and written through a template. */
  JSON,
  KEPWARE,
  TELEGRAF,
  /** OPC UA PubSub in its JSON mapping. */
  OPCUA,
  SPARKPLUG
}
