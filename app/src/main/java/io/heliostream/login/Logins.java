package io.heliostream.login;

import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks passwords and keeps sessions. A change to the users file applies to the next request. */
public final class Logins {
  private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
  private static final int MOST_SESSIONS_A_USER = 100;
  private static final int TOKEN_BYTES = 32;
  private static final int LONGEST_COUNTED_NAME = 65;

  /** The password was not checked, because too many wrong ones came before it. */
  public static final class TooManyGuessesException extends Exception {
    public static final long RETRY_AFTER_S = GuessLimit.LEAK_MS / 1000;
  }

  private record Session(User user, long endsMs) {}

  private final UsersFile file;
  private final Duration sessionLife;
  private final LongSupplier clockMs;
  private final GuessLimit guesses;
  private final WithdrawalQueue withdrawals;
  private final SecureRandom random = new SecureRandom();

  /** One hash at a time, so that guesses cannot take the processors from the control loop. */
  private final Semaphore hashing = new Semaphore(1, true);

  /** By token, the oldest first. */
  private final Map<String, Session> sessions = new LinkedHashMap<>();

  private Map<String, User> users;
  private String version;

  /** {@code clockMs} must never go back. */
  public Logins(UsersFile file, Duration sessionLife, LongSupplier clockMs) throws IOException {
    this.file = file;
    this.sessionLife = sessionLife;
    this.clockMs = clockMs;
    guesses = new GuessLimit(clockMs);
    withdrawals = new WithdrawalQueue(clockMs);
    version = file.version();
    users = file.read();
  }

  public boolean hasUsers() {
    return !users().isEmpty();
  }

  /** A damaged file must neither open the console to all nor shut the operators out. */
  private synchronized Map<String, User> users() {
    String before = version;
    try {
      version = "unreadable";
      version = file.version();
      if (!version.equals(before)) {
        users = file.read();
      }
    } catch (IOException | BadInputException e) {
      if (!version.equals(before)) {
        LOG.error(
            "The users file cannot be read, so the logins stay as they were: {}", e.getMessage());
      }
    }
    return users;
  }

  /**
   * The user with this name and password, if there is one.
   *
   * @param address the client's
   * @param withdraws whether the request only withdraws control. Past the limit on guesses it is
   *     delayed instead of refused
   */
  public Optional<User> check(String name, String password, String address, boolean withdraws)
      throws TooManyGuessesException, InterruptedException {
    String key = User.composed(name.substring(0, Math.min(name.length(), LONGEST_COUNTED_NAME)));
    if (!guesses.allows(address, key)) {
      OptionalLong waitMs = withdraws ? withdrawals.reserveMs(address) : OptionalLong.empty();
      Thread.sleep(waitMs.orElseThrow(TooManyGuessesException::new));
    }
    hashing.acquire();
    try {
      // Guesses that were sent together have all passed the test above.
      boolean allowed = guesses.allows(address, key);
      if (!allowed && !withdraws) {
        throw new TooManyGuessesException();
      }
      User user = users().getOrDefault(key, User.NOBODY);
      if (user.hasPassword(password)) {
        return Optional.of(user);
      }
      if (allowed) {
        guesses.countWrong(address, key);
        // An unknown name may be a password that was typed in the wrong field.
        LOG.warn(
            "A wrong password for {} came from {}",
            user.name().isEmpty() ? "an unknown name" : user,
            address);
      }
      return Optional.empty();
    } finally {
      hashing.release();
    }
  }

  /** Starts a session, and returns its token. */
  public synchronized String open(User user) {
    long nowMs = clockMs.getAsLong();
    sessions.values().removeIf(session -> session.endsMs <= nowMs);
    List<String> own =
        sessions.entrySet().stream()
            .filter(entry -> entry.getValue().user.equals(user))
            .map(Map.Entry::getKey)
            .toList();
    if (own.size() >= MOST_SESSIONS_A_USER) {
      sessions.remove(own.get(0));
    }
    byte[] bytes = new byte[TOKEN_BYTES];
    random.nextBytes(bytes);
    String token = HexFormat.of().formatHex(bytes);
    sessions.put(token, new Session(user, nowMs + sessionLife.toMillis()));
    return token;
  }

  /** A session also ends when its user is removed, or gets another password or role. */
  public synchronized Optional<User> userOf(String token) {
    return Optional.ofNullable(sessions.get(token))
        .filter(session -> session.endsMs > clockMs.getAsLong())
        .map(Session::user)
        .filter(user -> user.equals(users().get(user.name())));
  }

  public synchronized void close(String token) {
    sessions.remove(token);
  }
}
