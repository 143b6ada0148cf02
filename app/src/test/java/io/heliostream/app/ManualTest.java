package io.heliostream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps the manual's reference of commands, and its links, in step with the code. */
class ManualTest {
  private static final Path DOCS = Needs.projectRoot().resolve("docs");
  private static final Set<String> COMMON_OPTIONS =
      Set.of("--help", "--version", "--json", "--plant");

  @Test
  void theReferenceListsExactlyTheCommandsAndTheirOptions() throws IOException {
    Map<String, Set<String>> listed = new TreeMap<>();
    for (String row : matches("(?m)^\\| (`.*)$", Files.readString(DOCS.resolve("commands.md")))) {
      listed.put(
          matches("^`([a-z -]*[a-z])", row).get(0),
          new TreeSet<>(matches("`(--[a-z0-9-]+)`", row)));
    }
    assertThat(listed).isEqualTo(commands());
  }

  @Test
  void examplesUseOnlyCommandsAndOptionsThatExist() throws IOException {
    Map<String, Set<String>> commands = commands();
    for (Path page : pages()) {
      String text = Files.readString(page).replace("\\\n", " ");
      for (String example : matches("\\./heliostream ([a-z][^`#\\n]*)", text)) {
        List<String> names =
            commands.keySet().stream()
                .filter(name -> (example + " ").startsWith(name + " "))
                .toList();
        assertThat(names).as(example).hasSize(1);
        assertThat(matches(" (--[a-z0-9-]+)", example))
            .as(example)
            .allMatch(
                option ->
                    COMMON_OPTIONS.contains(option)
                        || commands.getOrDefault(names.get(0), Set.of()).contains(option));
      }
    }
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : matches("]\\((?!https?:)([^)]+)\\)", Files.readString(page))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          broken.add(page.getFileName() + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    assertThat(matches("]\\(([^)]+)\\)", Files.readString(DOCS.resolve("README.md"))))
        .containsAll(
            pages().stream()
                .map(page -> page.getFileName().toString())
                .filter(name -> !name.equals("README.md"))
                .toList());
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(DOCS)) {
      return Stream.concat(
              files.filter(file -> file.toString().endsWith(".md")),
              Stream.of(DOCS.resolveSibling("README.md")))
          .toList();
    }
  }

  /** The first group of each match. */
  static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> anchors(Path page) throws IOException {
    return matches("(?m)^#+ (.*)$", Files.readString(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static Map<String, Set<String>> commands() {
    Map<String, Set<String>> commands = new TreeMap<>();
    collect(new CommandLine(Heliostream.class), commands);
    return commands;
  }

  private static void collect(CommandLine command, Map<String, Set<String>> commands) {
    command.getSubcommands().values().forEach(child -> collect(child, commands));
    if (command.getSubcommands().isEmpty()) {
      Set<String> options = new TreeSet<>();
      command.getCommandSpec().options().stream()
          .filter(option -> !option.hidden())
          .map(OptionSpec::longestName)
          .forEach(options::add);
      options.removeAll(COMMON_OPTIONS);
      commands.put(command.getCommandSpec().qualifiedName().replace("heliostream ", ""), options);
    }
  }
}
