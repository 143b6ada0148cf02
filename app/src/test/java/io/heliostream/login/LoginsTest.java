package io.heliostream.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heliostream.app.Cli;
import io.heliostream.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.security.crypto.bcrypt.BCrypt;

class LoginsTest {
  private static final String PASSWORD = "sun and mirrors";
  private static final String HERE = "192.0.2.1";

  /** The cheapest cost, so that many guesses take no time. */
  private static final User ANNA =
      new User("anna", Role.OPERATOR, BCrypt.hashpw(PASSWORD, BCrypt.gensalt(4)));

  private final AtomicLong clockMs = new AtomicLong();
  private Path path;
  private UsersFile file;
  private Logins logins;

  @BeforeEach
  void addAnna(@TempDir Path directory) throws IOException {
    path = directory.resolve("users");
    file = new UsersFile(path);
    file.put(ANNA);
    logins = new Logins(file, Duration.ofHours(1), clockMs::get);
  }

  private void guess(String address, int times) throws Exception {
    for (int i = 0; i < times; i++) {
      assertThat(logins.check("anna", "wrong", address, false)).isEmpty();
    }
  }

  private void assertLimited(String address) {
    assertThatThrownBy(() -> logins.check("anna", PASSWORD, address, false))
        .isInstanceOf(Logins.TooManyGuessesException.class);
  }

  @Test
  void tenGuessesLimitTheirOwnAddressButNeverAWithdrawalOrASession() throws Exception {
    String session = logins.open(ANNA);
    guess(HERE, 10);
    assertLimited(HERE);
    assertThat(logins.check("anna", PASSWORD, "192.0.2.2", false)).contains(ANNA);
    assertThat(logins.check("anna", PASSWORD, HERE, true)).contains(ANNA);
    assertThat(logins.userOf(session)).contains(ANNA);

    clockMs.addAndGet(30_000);
    assertThat(logins.check("anna", PASSWORD, HERE, false)).contains(ANNA);
    guess(HERE, 1);
    assertLimited(HERE);
    assertThat(logins.check("anna", "wrong", HERE, true)).isEmpty();
  }

  @Test
  void guessesFromManyAddressesAreLimitedByName() throws Exception {
    for (int host = 10; host < 15; host++) {
      guess("192.0.2." + host, 10);
    }
    assertLimited(HERE);
    assertThat(logins.check("anna", PASSWORD, HERE, true)).contains(ANNA);
  }

  @Test
  void withdrawalsPastTheLimitAreSpacedForEachAddress() {
    WithdrawalQueue queue = new WithdrawalQueue(clockMs::get);
    for (int turn = 0; turn < 32; turn++) {
      assertThat(queue.reserveMs(HERE)).hasValue(500L * turn);
    }
    assertThat(queue.reserveMs(HERE)).isEmpty();
    assertThat(queue.reserveMs("192.0.2.2")).hasValue(0);
  }

  @Test
  void aSessionEndsWithItsTimeItsLogoutOrAChangeOfItsUser() throws IOException {
    String old = logins.open(ANNA);
    clockMs.addAndGet(3_599_999);
    String closed = logins.open(ANNA);
    String demoted = logins.open(ANNA);
    assertThat(logins.userOf(old)).isPresent();
    clockMs.incrementAndGet();
    logins.close(closed);
    assertThat(logins.userOf(old)).isEmpty();
    assertThat(logins.userOf(closed)).isEmpty();
    assertThat(logins.userOf(demoted)).isPresent();
    file.put(new User("anna", Role.VIEWER, ANNA.hash()));
    assertThat(logins.userOf(demoted)).isEmpty();
  }

  @Test
  void aDamagedFileNamesItsLineAndLeavesARunningServiceAsItWas() throws Exception {
    Files.writeString(path, "\uFEFF# staff\r\nanna:operator:plain text\r\n");
    assertThatThrownBy(file::read)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("users:2")
        .hasMessageNotContaining("plain");
    assertThat(logins.check("anna", PASSWORD, HERE, false)).contains(ANNA);
  }

  @Test
  void theCommandKeepsOnlyAHashInAPrivateFile() throws Exception {
    Path site =
        Files.writeString(
            path.resolveSibling("site.yaml"),
            "plants: [{id: p, location: {latitude: 1, longitude: 2, zone: UTC}}]");
    assertThat(add(site, "Zo\u00eb", "short\n").refusal()).contains("at least 8");
    assertThat(add(site, "Zo\u00eb", "x".repeat(73)).refusal()).contains("at most 72");
    assertThat(add(site, "Zo\u00eb", "").refusal()).contains("no password");
    assertThat(add(site, "a:b", PASSWORD).refusal()).contains("no colon");
    assertThat(add(site, "Zo\u00eb", "caf\u00e9 au lait\r\n").status()).isZero();

    Path stored = path.resolveSibling("data/users");
    assertThat(stored)
        .content(StandardCharsets.UTF_8)
        .startsWith("Zo\u00eb:operator:$2a$11$")
        .doesNotContain("lait");
    assertThat(Files.getPosixFilePermissions(stored))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    Logins running = new Logins(new UsersFile(stored), Duration.ofHours(1), clockMs::get);
    assertThat(running.check("Zoe\u0308", "cafe\u0301 au lait", HERE, false)).isPresent();
    assertThat(running.check("nobody", PASSWORD, HERE, false)).isEmpty();

    assertThat(Cli.run("user", "list", site, "--json").json().at("/users/Zo\u00eb").asText())
        .isEqualTo("operator");
    assertThat(Cli.run("user", "remove", site, "Zo\u00eb").out()).contains("No login is left");
    assertThat(running.hasUsers()).isFalse();
  }

  private static Cli add(Path site, String name, String input) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
    try {
      return Cli.run("user", "add", site, name, "--role", "operator");
    } finally {
      System.setIn(before);
    }
  }
}
