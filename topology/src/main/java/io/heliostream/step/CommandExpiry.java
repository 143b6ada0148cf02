package io.heliostream.step;

import io.heliostream.condition.AlarmKind;
import io.heliostream.job.Outbox;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantClock;

/**
 * Notices flow commands that have expired by the time that they are made. A command bears its
 * reading's time, so a gateway's slow clock does that to all of them, and none is published.
 */
final class CommandExpiry {
  /** A command with less than this left does not get through Kafka and the broker in time. */
  private static final long DELIVERY_MS = 500;

  private CommandExpiry() {}

  /** Judges the commands of this step. The condition holds until one is made in time. */
  static void check(PlantClock clock, Outbox out) {
    if (clock != PlantClock.WALL) {
      return;
    }
    for (Output output : out.outputs()) {
      if (output instanceof FlowCommand command) {
        out.condition(
            AlarmKind.COMMANDS_EXPIRING,
            "",
            command.validUntil().toEpochMilli() - out.nowMs() < DELIVERY_MS,
            () ->
                "Readings arrive "
                    + (out.nowMs() - command.time().toEpochMilli()) / 1000
                    + " s after their time, so flow commands expire before they can be sent."
                    + " The gateway's clock is slow, or its messages are delayed.");
      }
    }
  }
}
