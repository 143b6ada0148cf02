package io.heliostream.bridge;

import io.heliostream.streams.Member;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** The bridges' consumer groups. */
final class ConsumerGroups {
  static final String INBOUND = "inbound";
  static final String OUTBOUND = "outbound";

  private static final int ANSWER_TIMEOUT_MS = 2000;

  private ConsumerGroups() {}

  /** An instance belongs to the outbound group only while it is connected to the MQTT broker. */
  static boolean anotherReachesMqtt(Member member) {
    Properties ours = member.consumer(OUTBOUND);
    String group = ours.getProperty(ConsumerConfig.GROUP_ID_CONFIG);
    Optional<String> self = Optional.of(ours.getProperty(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
    try (Admin admin = Admin.create(member.kafka().client("heliostream-election"))) {
      return admin
          .describeConsumerGroups(
              List.of(group), new DescribeConsumerGroupsOptions().timeoutMs(ANSWER_TIMEOUT_MS))
          .all()
          .get()
          .values()
          .stream()
          .flatMap(description -> description.members().stream())
          .anyMatch(other -> !other.groupInstanceId().equals(self));
    } catch (ExecutionException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** A member with a fixed id would otherwise keep its partitions until its session times out. */
  static void leave(KafkaConsumer<?, ?> consumer) {
    consumer.close(
        CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(Duration.ofSeconds(2)));
  }
}
