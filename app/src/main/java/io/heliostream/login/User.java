package io.heliostream.login;

import io.heliostream.input.BadInputException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.springframework.security.crypto.bcrypt.BCrypt;

/**
 * One login.
 *
 * @param hash of the password, in bcrypt's format
 */
public record User(String name, Role role, String hash) {
  /** It becomes {@code by} in actions. HTTP Basic and the users file both split at a colon. */
  static final Pattern NAME = Pattern.compile("(?![#\\s])[^:\\p{C}\\p{Zl}\\p{Zp}]{1,64}(?<!\\s)");

  private static final int LONGEST_NAME = 64;
  private static final int SHORTEST_PASSWORD = 8;

  /** bcrypt ignores whatever follows. */
  private static final int LONGEST_PASSWORD_BYTES = 72;

  /** 2^11 rounds: above OWASP's least of 2^10, and about 0.15 s a check. */
  private static final int COST = 11;

  /** No password has this hash, but a check against it takes as long as any other. */
  static final User NOBODY = new User("", Role.VIEWER, "$2a$" + COST + "$" + ".".repeat(53));

  /** Checks the name and the password, and hashes the password. */
  public static User create(String name, Role role, String password) {
    if (!NAME.matcher(name).matches() || name.length() > LONGEST_NAME) {
      throw new BadInputException(
          "That name cannot be used. Write one line of up to "
              + LONGEST_NAME
              + " characters, with no colon, no space at either end and no # at the start.");
    }
    if (password.codePoints().count() < SHORTEST_PASSWORD) {
      throw new BadInputException(
          "The password is too short. Use at least " + SHORTEST_PASSWORD + " characters.");
    }
    if (bytes(password).length > LONGEST_PASSWORD_BYTES) {
      throw new BadInputException(
          "The password is too long. Use at most " + LONGEST_PASSWORD_BYTES + " bytes of UTF-8.");
    }
    return new User(composed(name), role, BCrypt.hashpw(bytes(password), BCrypt.gensalt(COST)));
  }

  boolean hasPassword(String password) {
    byte[] bytes = bytes(password);
    return bytes.length <= LONGEST_PASSWORD_BYTES && BCrypt.checkpw(bytes, hash);
  }

  /** A phone and a terminal may encode the same accented letter differently. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static byte[] bytes(String password) {
    return composed(password).getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return name;
  }
}
