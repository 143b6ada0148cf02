package io.heliostream.gateway;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a plant's signals are found on the broker, and how commands are written back. */
public record TagMap(List<Tag> tags, List<Write> writes, @Nullable NowcastTag nowcast) {
  /** With no nowcast. */
  public TagMap(List<Tag> tags, List<Write> writes) {
    this(tags, writes, null);
  }

  /** The plant speaks Heliostream's own messages. */
  public static final TagMap NONE = new TagMap(List.of(), List.of());
}
