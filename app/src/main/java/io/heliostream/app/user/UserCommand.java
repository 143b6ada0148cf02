package io.heliostream.app.user;

import io.heliostream.cli.ResultOptions;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.login.Role;
import io.heliostream.login.User;
import io.heliostream.login.UsersFile;
import io.heliostream.report.Progress;
import io.heliostream.report.Table;
import io.heliostream.site.SiteFile;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code user} commands. */
@Command(name = "user", description = "Add, remove and list the console's logins.")
public final class UserCommand {
  private static final int LONGEST_INPUT_BYTES = 1024;
  private static final String SITE = "The site file.";

  @Command(
      name = "add",
      description =
          "Add a login, or give one a new password and role. The password is read from standard input.")
  void add(
      @Parameters(paramLabel = "SITE", description = SITE) Path site,
      @Parameters(paramLabel = "NAME", description = "Shown in the logbook.") String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "viewer or operator.")
          Role role,
      @Mixin ResultOptions result)
      throws IOException {
    Path file = usersFile(site);
    boolean replaced = new UsersFile(file).put(User.create(name, role, password()));
    result.print(
        Map.of("name", name, "role", role, "replaced", replaced),
        () ->
            (replaced ? "Replaced the login " : "Added the login ")
                + name
                + " ("
                + StoredJson.word(role)
                + ") in "
                + file
                + ". It applies at once, with no restart.");
  }

  @Command(name = "remove", description = "Remove a login, and end its sessions.")
  void remove(
      @Parameters(paramLabel = "SITE", description = SITE) Path site,
      @Parameters(paramLabel = "NAME", description = "The login.") String name,
      @Mixin ResultOptions result)
      throws IOException {
    Path file = usersFile(site);
    UsersFile users = new UsersFile(file);
    if (!users.remove(name)) {
      throw new BadInputException(
          file + " has no login of that name. See `heliostream user list`.");
    }
    String warning =
        users.read().isEmpty()
            ? " No login is left, so the page is read-only and open to all who can reach it."
            : "";
    result.print(Map.of("removed", name), () -> "Removed the login " + name + "." + warning);
  }

  @Command(name = "list", description = "List the logins and their roles.")
  void list(
      @Parameters(paramLabel = "SITE", description = SITE) Path site, @Mixin ResultOptions result)
      throws IOException {
    Map<String, Role> roles = new TreeMap<>();
    Table table = new Table("name", "role");
    for (User user : new UsersFile(usersFile(site)).read().values()) {
      roles.put(user.name(), user.role());
      table.row(user.name(), StoredJson.word(user.role()));
    }
    result.print(
        Map.of("users", roles),
        () ->
            roles.isEmpty()
                ? "There is no login, so the page is read-only."
                : table.text().stripTrailing());
  }

  private static Path usersFile(Path site) {
    return SiteFile.read(site).console().usersFile();
  }

  /** Asked for twice and unseen on a terminal, and otherwise the first line of standard input. */
  @SuppressWarnings("SystemConsoleNull") // It is null off a terminal on Java 17 and 25.
  private static String password() throws IOException {
    Console terminal = System.console();
    if (terminal != null && Progress.onTerminal()) {
      char[] typed = terminal.readPassword("Password: ");
      if (typed == null || !Arrays.equals(typed, terminal.readPassword("Again: "))) {
        throw new BadInputException("The two passwords differ. Try again.");
      }
      return new String(typed);
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = System.in.read();
        next >= 0 && next != '\n' && line.size() < LONGEST_INPUT_BYTES;
        next = System.in.read()) {
      line.write(next);
    }
    String password = line.toString(StandardCharsets.UTF_8).replaceAll("^\uFEFF|\r$", "");
    if (password.isEmpty()
        || password.chars().anyMatch(c -> c == '\uFFFD' || Character.isISOControl(c))) {
      throw new BadInputException(
          "Standard input has no password. Give it as one line of UTF-8 text.");
    }
    return password;
  }
}
