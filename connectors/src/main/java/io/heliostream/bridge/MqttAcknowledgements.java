package io.heliostream.bridge;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Acknowledges an MQTT message once Kafka has stored all of its events. MQTT wants acknowledgements
 * in the order of arrival, and Kafka's partitions answer in any order.
 */
final class MqttAcknowledgements {
  private final Deque<Receipt> waiting = new ArrayDeque<>();

  /** One message. It owes one {@link #settle} from the start, and one for each {@link #owe}. */
  final class Receipt {
    private final Runnable acknowledge;
    private int pending = 1;

    private Receipt(Runnable acknowledge) {
      this.acknowledge = acknowledge;
    }

    Runnable owe() {
      synchronized (waiting) {
        pending++;
      }
      return this::settle;
    }

    void settle() {
      synchronized (waiting) {
        pending--;
        while (!waiting.isEmpty() && waiting.getFirst().pending == 0) {
          waiting.removeFirst().acknowledge.run();
        }
      }
    }
  }

  Receipt open(Runnable acknowledge) {
    Receipt receipt = new Receipt(acknowledge);
    synchronized (waiting) {
      waiting.addLast(receipt);
    }
    return receipt;
  }
}
