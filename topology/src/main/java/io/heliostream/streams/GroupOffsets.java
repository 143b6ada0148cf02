package io.heliostream.streams;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Where groups and topics stand, as Kafka's admin client reports it. Names are the site's own. */
public final class GroupOffsets {
  private GroupOffsets() {}

  /** Without the partitions for which the group has no offset. */
  public static Map<TopicPartition, OffsetAndMetadata> committed(Admin admin, String group)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> offsets =
        new HashMap<>(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get());
    offsets.values().removeIf(Objects::isNull);
    return offsets;
  }

  /** The earliest or the latest offset of each partition of some topics. */
  public static Map<TopicPartition, Long> bounds(Admin admin, List<String> topics, OffsetSpec bound)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    admin
        .describeTopics(topics)
        .allTopicNames()
        .get()
        .forEach(
            (name, topic) ->
                topic
                    .partitions()
                    .forEach(one -> asked.put(new TopicPartition(name, one.partition()), bound)));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    admin
        .listOffsets(asked)
        .all()
        .get()
        .forEach((partition, answer) -> offsets.put(partition, answer.offset()));
    return offsets;
  }
}
