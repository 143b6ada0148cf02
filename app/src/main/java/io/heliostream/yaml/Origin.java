package io.heliostream.yaml;

import io.heliostream.input.BadInputException;
import java.nio.file.Path;
import java.util.Map;
import org.yaml.snakeyaml.nodes.Node;

/** The document that values come from. It words their errors for its own syntax. */
interface Origin {
  /** The file that relative paths start at. */
  Path file();

  /** What each {@code ${NAME}} stands for. */
  Map<String, String> environment();

  /** The end of the error for a value that is not a section. */
  String notASection();

  /** Whether the parser has already checked that this is a decimal number. */
  default boolean isNumber(Node node) {
    return false;
  }

  /** The end of the error for a list or section where one value belongs. */
  String notAScalar();

  /** The end of the error for a value that is not a list. */
  String notAList();

  /** An error that says where the value is. The top level has an empty key. */
  BadInputException error(String key, Node node, String problem);

  /** The error for a section that lacks a required key. */
  BadInputException missing(Value section, String name);
}
