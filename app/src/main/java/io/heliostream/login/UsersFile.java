package io.heliostream.login;

import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The logins on disk, one {@code name:role:hash} a line. */
public final class UsersFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern LINE =
      Pattern.compile(
          "([^:]+):(viewer|operator):(\\$2[aby]\\$(?:0[4-9]|1[0-6])\\$[./A-Za-z0-9]{53})");

  private final Path path;

  public UsersFile(Path path) {
    this.path = path;
  }

  /** By name. A file that does not exist has no users. */
  public Map<String, User> read() throws IOException {
    Map<String, User> users = new TreeMap<>();
    List<String> lines = text().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      Matcher line = LINE.matcher(lines.get(i));
      if (!line.matches() || !User.NAME.matcher(line.group(1)).matches()) {
        throw new BadInputException(
            path
                + ":"
                + (i + 1)
                + ": this line is not name:role:hash. Delete it, and add the login with `heliostream user add`.");
      }
      String name = User.composed(line.group(1));
      Role role = Role.valueOf(line.group(2).toUpperCase(Locale.ROOT));
      if (users.put(name, new User(name, role, line.group(3))) != null) {
        throw new BadInputException(
            path + ":" + (i + 1) + ": an earlier line has the same name. Keep one.");
      }
    }
    return users;
  }

  private String text() throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder. Name a file in http.users_file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(
            path + " is over 1 MiB, too large for a users file. Check http.users_file.");
      }
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (NoSuchFileException e) {
      return "";
    } catch (CharacterCodingException e) {
      throw new BadInputException(path + " is not UTF-8 text. Save it as UTF-8.", e);
    }
  }

  /** Adds a login, or replaces the one of that name. True if it replaced one. */
  public boolean put(User user) throws IOException {
    return change(users -> users.put(user.name(), user) != null);
  }

  /** True if there was such a login. */
  public boolean remove(String name) throws IOException {
    return change(users -> users.remove(User.composed(name)) != null);
  }

  /** Under a lock, so that two commands at once lose no login. */
  private boolean change(Predicate<Map<String, User>> edit) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path folder = Files.createDirectories(Objects.requireNonNull(target.getParent()));
    try (FileChannel channel =
            FileChannel.open(
                folder.resolve(target.getFileName() + ".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        FileLock unused = channel.lock()) {
      Map<String, User> users = read();
      boolean result = edit.test(users);
      // Only its owner can read a temporary file.
      Path draft = Files.createTempFile(folder, ".users", ".tmp");
      try {
        Files.write(
            draft, users.values().stream().map(UsersFile::line).toList(), StandardOpenOption.SYNC);
        keepAccess(target, draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return result;
    }
  }

  private static String line(User user) {
    return user.name() + ":" + StoredJson.word(user.role()) + ":" + user.hash();
  }

  /** When root adds a login, the service's own user must still be able to read the file. */
  private static void keepAccess(Path target, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    boolean exists = Files.exists(target);
    PosixFileAttributes model =
        Files.readAttributes(exists ? target : draft.getParent(), PosixFileAttributes.class);
    if (exists) {
      view.setPermissions(model.permissions());
    }
    try {
      view.setGroup(model.group());
      view.setOwner(model.owner());
    } catch (FileSystemException e) {
      // Only root may give a file away.
    }
  }

  /** Differs after any change to the file. */
  String version() throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.fileKey() + " " + file.lastModifiedTime() + " " + file.size();
    } catch (NoSuchFileException e) {
      return "";
    }
  }
}
