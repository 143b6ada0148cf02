package io.heliostream.yaml;

import io.heliostream.input.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A mapping whose keys have been checked against the known ones. */
public final class Section {
  private static final int MAX_MERGE_DEPTH = 8;

  private final Value self;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Map<String, Value> names = new LinkedHashMap<>();

  Section(Value self, @Nullable MappingNode mapping) {
    this.self = self;
    if (mapping != null) {
      collect(mapping, 0);
    }
  }

  private void collect(MappingNode mapping, int depth) {
    Node merged = null;
    for (NodeTuple tuple : mapping.getValue()) {
      if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
        throw self.child("?", tuple.getKeyNode()).error("is not a plain key. Write `key: value`.");
      }
      if (key.getTag().equals(Tag.MERGE)) {
        merged = tuple.getValueNode();
      } else if (!values.containsKey(key.getValue())) {
        values.put(key.getValue(), self.child(key.getValue(), tuple.getValueNode()));
        names.put(key.getValue(), self.child(key.getValue(), key));
      } else if (depth == 0) {
        throw self.child(key.getValue(), key).error("is given twice. Keep one.");
      }
    }
    if (merged instanceof MappingNode defaults && depth < MAX_MERGE_DEPTH) {
      collect(defaults, depth + 1);
    } else if (merged != null) {
      throw self.child("<<", merged)
          .error("must name one anchored section, merged at most " + MAX_MERGE_DEPTH + " deep.");
    }
  }

  /** Refuses any other key, suggesting the nearest of these. Call it before reading a value. */
  public Section only(String... known) {
    return only(List.of(known));
  }

  public Section only(List<String> known) {
    for (Map.Entry<String, Value> name : names.entrySet()) {
      if (!known.contains(name.getKey())) {
        String hint =
            name.getKey().matches("\\d+")
                ? " Write decimals with a point, not a comma."
                : name.getKey().contains(":")
                    ? " Put a space after the colon."
                    : Spelling.nearest(name.getKey(), known)
                        .map(near -> " Did you mean " + near + "?")
                        .orElse("");
        throw name.getValue()
            .error(
                "is not a known key."
                    + hint
                    + " The keys here are "
                    + String.join(", ", known)
                    + ".");
      }
    }
    return this;
  }

  /** The keys in the file's order. */
  public List<String> keys() {
    return List.copyOf(values.keySet());
  }

  /** A value that must be there. */
  public Value get(String key) {
    return find(key).orElseThrow(() -> self.missing(key));
  }

  /** Empty when the key is absent or has no value. */
  public Optional<Value> find(String key) {
    return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** A section that may be absent, in which case it has no keys. */
  public Section sectionOrEmpty(String key) {
    return find(key)
        .map(Value::section)
        .orElseGet(() -> new Section(self.child(key, self.node()), null));
  }

  public double number(String key, double min, double max) {
    return get(key).number(min, max);
  }

  public double number(String key, double min, double max, double fallback) {
    return has(key) ? number(key, min, max) : fallback;
  }

  public int integer(String key, int min, int max, int fallback) {
    return has(key) ? get(key).integer(min, max) : fallback;
  }

  public String text(String key, String fallback) {
    return has(key) ? get(key).text() : fallback;
  }

  public boolean flag(String key, boolean fallback) {
    return has(key) ? get(key).flag() : fallback;
  }

  /** An error about the section as a whole; the text continues a sentence that names it. */
  public BadInputException error(String problem) {
    return self.error(problem);
  }
}
