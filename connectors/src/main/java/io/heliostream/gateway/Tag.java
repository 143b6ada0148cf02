package io.heliostream.gateway;

import io.heliostream.signal.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one signal comes from.
 *
 * @param index the row, section or redundant sensor, or {@link #WHOLE}
 * @param topic a topic filter; for Sparkplug, {@code group/node[/device]}
 * @param path the tag's name in a preset, a {@link JsonPath} in other JSON, and empty for a bare
 *     value
 * @param timePath in other JSON, where the time is if not under a usual name
 * @param qualityPath in other JSON, where the quality is if not under a usual name
 * @param good the qualities that count as good, if not the usual ones
 */
public record Tag(
    Signal signal,
    int index,
    PayloadFormat format,
    String topic,
    String path,
    Scaling scaling,
    Timing timing,
    @Nullable JsonPath timePath,
    @Nullable JsonPath qualityPath,
    List<String> good) {

  public static final int WHOLE = -1;

  /** Which time a value is given. */
  public enum Timing {
    /** Its own stamp, else the message's, else its arrival. */
    SOURCE,
    /**
     * The message's stamp, for a gateway that repeats a steady value with the time of its last
     * change.
     */
    MESSAGE,
    /** Its arrival, for a gateway whose clock is wrong. */
    ARRIVAL
  }

  /** The signal's key, with the row, section or sensor if there is one. */
  public String label() {
    return index == WHOLE ? signal.key() : signal.key() + "[" + index + "]";
  }
}
