package io.heliostream.gateway;

import io.heliostream.gateway.EdgeNode.Arrival;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.Decoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** Hands each Sparkplug message to its edge node. Commands, ours among them, are passed over. */
final class SparkplugDecoder implements Decoder {
  private static final Map<String, BiConsumer<EdgeNode, Arrival>> BY_TYPE =
      Map.of(
          "NBIRTH",
          EdgeNode::nodeBirth,
          "DBIRTH",
          EdgeNode::deviceBirth,
          "NDATA",
          EdgeNode::data,
          "DDATA",
          EdgeNode::data,
          "NDEATH",
          EdgeNode::nodeDeath,
          "DDEATH",
          EdgeNode::deviceDeath);

  private final Map<SparkplugAddress, EdgeNode> nodes = new LinkedHashMap<>();

  /**
   * Follows the nodes of some tags.
   *
   * @param alsoFollowed devices whose births are wanted though no tag is read from them
   */
  SparkplugDecoder(
      List<TagBinding> bindings, List<String> alsoFollowed, Gateways.Observer observer) {
    bindings.forEach(binding -> follow(binding.tag().topic(), List.of(binding), observer));
    alsoFollowed.forEach(topic -> follow(topic, List.of(), observer));
  }

  @Override
  public List<String> filters() {
    return nodes.keySet().stream().map(SparkplugAddress::filter).toList();
  }

  @Override
  public void onSubscribed(long nowMs, Sink sink) {
    nodes.values().forEach(node -> node.requestFirstBirth(nowMs, sink));
  }

  @Override
  public void decode(Message message, long receivedMs, Sink sink) {
    String[] levels = message.topic().split("/", 6);
    if (levels.length < 4 || levels.length > 5 || !levels[0].equals(SparkplugAddress.NAMESPACE)) {
      return;
    }
    EdgeNode node = nodes.get(new SparkplugAddress(levels[1], levels[3], ""));
    BiConsumer<EdgeNode, Arrival> handler = BY_TYPE.get(levels[2]);
    if (node == null || handler == null || levels[2].startsWith("D") != (levels.length == 5)) {
      return;
    }
    if (message.retained()) {
      sink.reject(
          null,
          Rejection.Cause.RETAINED,
          "A retained Sparkplug message may be of an earlier session. Publish it unretained.");
      return;
    }
    String device = levels.length == 5 ? levels[4] : "";
    boolean followed = node.follows(device);
    try {
      // The node's own messages say which session they belong to.
      Payload payload = SparkplugPayloads.parse(message.payload(), followed || device.isEmpty());
      handler.accept(node, new Arrival(device, payload, message, receivedMs, sink));
    } catch (BadPayloadException e) {
      Arrival unread = new Arrival(device, Payload.getDefaultInstance(), message, receivedMs, sink);
      if (e.kind() == Rejection.Cause.TOO_LARGE && levels[2].endsWith("BIRTH")) {
        node.oversizedBirth(unread, e.reason());
      } else if (e.kind() == Rejection.Cause.TOO_LARGE && !followed) {
        node.passOver();
      } else {
        // The next message shows the gap that this one leaves.
        sink.reject(null, e.kind(), e.reason());
      }
    }
  }

  private void follow(String topic, List<TagBinding> bindings, Gateways.Observer observer) {
    SparkplugAddress address = SparkplugAddress.of(topic).orElseThrow();
    nodes
        .computeIfAbsent(address.edgeNode(), node -> new EdgeNode(node, observer))
        .follow(address.device(), bindings);
  }
}
