package io.heliostream.gateway;

import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.Decoder.Sink;
import java.util.HashSet;
import java.util.Set;

/** Reports the first fault of each tag in a message, so that a bad batch is not a flood. */
final class TagRejections {
  private final Sink sink;
  private final Set<String> reported = new HashSet<>();

  TagRejections(Sink sink) {
    this.sink = sink;
  }

  void add(TagBinding binding, BadPayloadException fault) {
    String plant = binding.feed().plant().id();
    if (reported.add(plant + "/" + binding.tag().label())) {
      sink.reject(plant, fault.kind(), binding.tag().label() + ": " + fault.reason());
    }
  }
}
