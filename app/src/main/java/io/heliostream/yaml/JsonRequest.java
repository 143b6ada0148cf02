package io.heliostream.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Parses one line of strict JSON into the {@link Value} tree that YAML files use. Every error
 * starts with the field at fault and a colon.
 */
public final class JsonRequest {
  private static final int MAX_DEPTH = 8;

  /** Bounds the memory that a line of tiny values can take. */
  private static final int MAX_VALUES = 500_000;

  private static final Origin ORIGIN = new RequestOrigin(Path.of(""), Map.of());

  private final JsonParser parser;
  private int values;

  private JsonRequest(JsonParser parser) {
    this.parser = parser;
  }

  /** The request's top-level value. */
  public static Value parse(JsonFactory factory, String line) throws IOException {
    try (JsonParser parser = factory.createParser(line)) {
      // So that NaN is refused by the field that holds it.
      parser.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
      parser.nextToken();
      Value root = new Value(ORIGIN, "", new JsonRequest(parser).node(1));
      if (parser.nextToken() != null) {
        throw root.error("is followed by more text. Send one request a line.");
      }
      return root;
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at column " + e.getLocation().getColumnNr();
      throw new BadInputException(
          "request: not valid JSON" + where + ". Send one whole JSON object a line, in UTF-8.", e);
    }
  }

  private Node node(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          path(parser.getParsingContext())
              + ": nested over "
              + MAX_DEPTH
              + " deep. See --help for the form.");
    }
    if (++values > MAX_VALUES) {
      throw new BadInputException("request: over " + MAX_VALUES + " values. Send fewer.");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        List<NodeTuple> entries = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          Node name = scalar(Tag.STR, parser.currentName());
          parser.nextToken();
          entries.add(new NodeTuple(name, node(depth + 1)));
        }
        yield new MappingNode(Tag.MAP, entries, FlowStyle.FLOW);
      }
      case START_ARRAY -> {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(node(depth + 1));
        }
        yield new SequenceNode(Tag.SEQ, items, FlowStyle.FLOW);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          scalar(parser.isNaN() ? Tag.STR : Tag.FLOAT, parser.getText());
      case VALUE_NULL -> scalar(Tag.NULL, "null");
      // Requests hold only numbers. A string keeps its quotes, so that it is not read as one.
      case VALUE_STRING -> scalar(Tag.STR, "'" + parser.getText() + "'");
      default -> scalar(Tag.STR, parser.getText());
    };
  }

  private static String path(JsonStreamContext context) {
    if (context.inRoot()) {
      return "request";
    }
    String parent = path(context.getParent());
    if (context.inArray()) {
      return context.hasCurrentIndex() ? parent + "[" + context.getCurrentIndex() + "]" : parent;
    }
    if (!context.hasCurrentName()) {
      return parent;
    }
    return (context.getParent().inRoot() ? "" : parent + ".")
        + Value.shownKey(context.getCurrentName());
  }

  private static Node scalar(Tag tag, String text) {
    return new ScalarNode(tag, text, null, null, ScalarStyle.PLAIN);
  }

  private record RequestOrigin(Path file, Map<String, String> environment) implements Origin {
    @Override
    public String notASection() {
      return "must be a JSON object.";
    }

    @Override
    public String notAScalar() {
      return "must be a number, not a list or an object.";
    }

    @Override
    public boolean isNumber(Node node) {
      return node.getTag().equals(Tag.FLOAT);
    }

    @Override
    public String notAList() {
      return "must be a list in square brackets.";
    }

    @Override
    public BadInputException error(String key, Node node, String problem) {
      return new BadInputException((key.isEmpty() ? "request" : key) + ": " + problem);
    }

    @Override
    public BadInputException missing(Value section, String name) {
      return section.child(name, section.node()).error("missing. Add it.");
    }
  }
}
