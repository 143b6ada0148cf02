package io.heliostream.livelog;

import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import io.heliostream.streams.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** The latest alarm list of every plant, whichever instance runs it. */
public final class AlarmLists {
  /** A list with alarms in it is published again every five minutes. */
  private static final long LOOK_BACK_MS = 15 * 60_000;

  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private final Map<String, AlarmList> lists = new ConcurrentHashMap<>();

  /** Reads what has been added since the last call. */
  public void update(TailReader reader, long nowMs) {
    for (TopicPartition partition : reader.partitions(Topics.ALERTS)) {
      long from =
          positions.computeIfAbsent(
              partition, first -> reader.offsetAt(first, nowMs - LOOK_BACK_MS));
      positions.put(partition, reader.readOn(partition, from, this::take));
    }
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    if (TailReader.decode(record, Output.class).orElse(null) instanceof AlarmList list) {
      lists.put(record.key(), list);
    }
  }

  /** The most urgent first. Any thread may call this. */
  public List<Alert> standing(String plant) {
    AlarmList list = lists.get(plant);
    return list == null ? List.of() : list.alarms();
  }
}
