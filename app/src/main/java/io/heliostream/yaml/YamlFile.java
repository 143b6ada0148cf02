package io.heliostream.yaml;

import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Opens a YAML file, however an editor saved it. */
public final class YamlFile {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_DEPTH = 20;
  private static final int MAX_ALIASES = 100_000;

  private YamlFile() {}

  private record FileOrigin(Path file, Map<String, String> environment) implements Origin {
    @Override
    public String notASection() {
      return "must hold keys, written `key: value` and indented alike.";
    }

    @Override
    public String notAScalar() {
      return "must be one value, not a list or a section. If it has brackets in it, put it in quotes.";
    }

    @Override
    public String notAList() {
      return "must be a list: start each item with `- `.";
    }

    @Override
    public BadInputException error(String key, Node node, String problem) {
      int line = node.getStartMark().getLine() + 1;
      return new BadInputException(
          file + ":" + line + ": " + (key.isEmpty() ? "the file" : key) + " " + problem);
    }

    @Override
    public BadInputException missing(Value section, String name) {
      return section.error("needs a value for " + name + ". Add `" + name + ": ...`.");
    }
  }

  /** The file's top-level keys. {@code environment} answers each {@code ${NAME}}. */
  public static Section open(Path path, Map<String, String> environment) {
    LoaderOptions limits = new LoaderOptions();
    limits.setCodePointLimit(MAX_BYTES);
    limits.setNestingDepthLimit(MAX_DEPTH);
    limits.setMaxAliasesForCollections(MAX_ALIASES);
    try {
      Node root = new Yaml(limits).compose(new StringReader(text(path)));
      if (root == null) {
        throw new BadInputException(
            path + " is empty. `heliostream init` writes a site file to start from.");
      }
      return new Value(new FileOrigin(path, environment), "", root).section();
    } catch (MarkedYAMLException e) {
      // The parser's own message quotes the line, which may hold a password.
      Mark mark = e.getProblemMark() != null ? e.getProblemMark() : e.getContextMark();
      String began =
          e.getContextMark() == null || e.getContextMark().getLine() == mark.getLine()
              ? ""
              : " in what begins on line " + (e.getContextMark().getLine() + 1);
      throw new BadInputException(
          path
              + ":"
              + (mark.getLine() + 1)
              + ": this is not valid YAML: "
              + e.getProblem()
              + began
              + ". Indent with spaces, not tabs; close every bracket and quote; and inside {...} write \"${NAME}\" in quotes.",
          e);
    } catch (YAMLException e) {
      throw new BadInputException(path + " is not a site file: " + e.getMessage() + ".", e);
    }
  }

  private static String text(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(
            path
                + " is over "
                + (MAX_BYTES >> 20)
                + " MB, the limit for a site file. Check the order of the arguments.");
      }
      return quoteVariables(decode(bytes).replace("\uFEFF", "").replace('\u00A0', ' '));
    } catch (NoSuchFileException e) {
      throw new BadInputException(
          path + " does not exist. `heliostream init` writes a site file to start from.", e);
    } catch (IOException e) {
      throw new BadInputException(path + " cannot be read: " + e.getMessage() + ".", e);
    }
  }

  /** YAML reads the braces of a bare {@code ${NAME}} as a mapping when it stands inside another. */
  private static String quoteVariables(String text) {
    return text.replaceAll("(?m)(?<=[\\w\"']: )(\\$\\{\\w+\\})(?= *(?:[,}]|$))", "\"$1\"");
  }

  /** Notepad writes UTF-8 or UTF-16 with a byte-order mark, or the Western code page without. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
      if (mark == 0xfeff || bytes[0] == 0) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
      if (mark == 0xfffe || bytes[1] == 0) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
