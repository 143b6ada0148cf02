package io.heliostream.console;

import static io.heliostream.console.BareConsole.PASSWORD;
import static io.heliostream.console.BareConsole.basic;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.login.Role;
import io.heliostream.mqtt.Pem;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.testing.Certificates;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** There is no Kafka here, so an action that passes every guard is answered with 503. */
class AccessTest {
  private static final String ACT = "POST /api/plants/roof/operator";
  private static final String WITHDRAW = "{\"action\":\"authority\",\"authority\":\"advisory\"}";
  private static final String GRANT = WITHDRAW.replace("advisory", "closed-loop");
  private static final String LOGIN = "{\"name\":\"anna\",\"password\":\"" + PASSWORD + "\"}";
  private static final String ANNA = basic("anna", PASSWORD);
  private static final String PAGE = "X-Requested-With: console";
  private static final String PASSED = "503";

  @TempDir Path directory;

  private Site site(String http) throws IOException {
    return SiteFile.read(
        Files.writeString(
            directory.resolve("site.yaml"),
            "http: {port: 0, "
                + http
                + "}\nplants: [{id: roof, location: {latitude: 1, longitude: 2, zone: UTC}}]"));
  }

  private BareConsole console(String http) throws IOException {
    Site site = site(http);
    BareConsole.addUser(site, "anna", Role.OPERATOR);
    BareConsole.addUser(site, "vic", Role.VIEWER);
    return new BareConsole(site);
  }

  private static String cookie(String answer) {
    return "Cookie: " + answer.replaceFirst("(?s).*Set-cookie: ([^;]+).*", "$1");
  }

  @Test
  void withNoUserAllMayLookAndNoneMayActUntilOneIsAdded() throws IOException {
    Site site = site("");
    try (BareConsole console = new BareConsole(site)) {
      assertThat(console.ask("GET /status.json", "", "Host: any.example"))
          .startsWith("200")
          .contains("roof");
      assertThat(console.ask(ACT, WITHDRAW, ANNA)).startsWith("401").contains("user add");
      BareConsole.addUser(site, "anna", Role.OPERATOR);
      assertThat(console.ask("GET /status.json", "")).startsWith("401").doesNotContain("roof");
      assertThat(console.ask("GET /", ""))
          .startsWith("200")
          .contains("frame-ancestors 'none'")
          .doesNotContain("roof");
      assertThat(console.ask(ACT, WITHDRAW, ANNA)).startsWith(PASSED);
      for (String path : List.of("/metrics", "/health/live", "/health/ready")) {
        assertThat(console.ask("GET " + path, "", "Host: any.example")).startsWith("200");
      }
    }
  }

  @Test
  void onlyAnOperatorActsAndOnlyFromTheConsolesOwnOriginAndHost() throws IOException {
    try (BareConsole console = console("")) {
      assertThat(console.ask(ACT, WITHDRAW)).startsWith("401").contains("Basic realm");
      assertThat(console.ask(ACT, WITHDRAW, basic("anna", "wrong"))).startsWith("401");
      assertThat(console.ask(ACT, WITHDRAW, "Authorization: Basic !")).startsWith("401");
      assertThat(console.ask(ACT, WITHDRAW, basic("vic", PASSWORD))).startsWith("403");
      assertThat(console.ask("GET /status.json", "", basic("vic", PASSWORD))).startsWith("200");
      for (String header :
          List.of(
              "Origin: http://other.example",
              "Origin: null",
              "Origin: http://127.0.0.1:1",
              "Sec-Fetch-Site: cross-site",
              "Host: other.example")) {
        assertThat(console.ask(ACT, WITHDRAW, ANNA, header)).as(header).startsWith("403");
        assertThat(console.ask("POST /api/session", LOGIN, header)).as(header).startsWith("403");
      }
      assertThat(console.ask("GET /", "", "Host: other.example"))
          .startsWith("403")
          .contains("http.names");
      assertThat(
              console.ask(ACT, WITHDRAW, ANNA, "Origin: http://127.0.0.1:" + console.server.port()))
          .startsWith(PASSED);
    }
  }

  @Test
  void badRequestsAreRefusedWithTheirReason() throws IOException {
    try (BareConsole console = console("")) {
      assertThat(console.ask(ACT, " ".repeat(65_537), ANNA)).startsWith("413");
      assertThat(console.ask(ACT, "[".repeat(5000), ANNA)).startsWith("400").contains("nested");
      assertThat(console.ask(ACT, "[]", ANNA)).startsWith("400").contains("JSON object");
      assertThat(console.ask(ACT, "{\"action\":\"boil\"}", ANNA))
          .startsWith("400")
          .contains("write acknowledge");
      assertThat(console.ask(ACT, "{\"action\":\"cleaned\",\"sections\":[0]}", ANNA))
          .startsWith("422")
          .contains("no `cleaning`");
      assertThat(console.ask(ACT.replace("roof", "cellar"), WITHDRAW, ANNA)).startsWith("404");
      assertThat(console.ask(ACT.replace("POST", "GET"), "", ANNA)).startsWith("405");
      assertThat(
              console.ask(
                  "POST /api/plants/roof/fault", "{\"fault\":\"failed-pump\",\"on\":true}", ANNA))
          .startsWith("404");
    }
  }

  @Test
  void guessesAreLimitedButASessionAndAWithdrawalGoOn() throws IOException {
    try (BareConsole console = console("")) {
      String login = console.ask("POST /api/session", LOGIN);
      assertThat(login).contains("HttpOnly; SameSite=Strict", "Max-Age=43200");
      for (int i = 0; i < 10; i++) {
        assertThat(
                console.ask(
                    ACT, GRANT, basic("anna", "guess" + i), "X-Forwarded-For: 192.0.2." + i))
            .startsWith("401");
      }
      assertThat(console.ask(ACT, GRANT, ANNA)).startsWith("429").contains("Retry-after: 30");
      assertThat(console.ask(ACT, WITHDRAW, ANNA)).startsWith(PASSED);
      assertThat(console.ask(ACT, GRANT, cookie(login), PAGE)).startsWith(PASSED);
      assertThat(console.ask(ACT, GRANT, cookie(login))).startsWith("403");
      assertThat(console.ask("DELETE /api/session", "", cookie(login))).startsWith("200");
      assertThat(console.ask(ACT, GRANT, cookie(login), PAGE))
          .startsWith("401")
          .doesNotContain("Basic realm");
    }
  }

  @Test
  void aPasswordFromAfarNeedsTlsOrAProxyThatProvidesIt() throws Exception {
    String host = "Host: solar.example";
    try (BareConsole console = console("names: [Solar.example]")) {
      assertThat(console.ask(ACT, WITHDRAW, ANNA, host)).startsWith("403").contains("http.tls");
      assertThat(console.ask("POST /api/session", LOGIN, "Host: 192.0.2.7:8080")).startsWith("403");
      assertThat(console.ask("GET /status.json", "", host))
          .contains("\"no_passwords\":\"Passwords are refused");
    }
    try (BareConsole console = console("names: [solar.example], tls_proxy: true")) {
      assertThat(console.ask("POST /api/session", LOGIN, "Origin: https://solar.example"))
          .startsWith("200")
          .contains("; Secure");
      assertThat(console.ask(ACT, WITHDRAW, ANNA, host, "Origin: https://other.example"))
          .startsWith("403");
    }
    new Certificates(directory, "ca").issue("web", "IP:127.0.0.1");
    List<Certificate> trusted = Pem.certificates(Files.readString(directory.resolve("ca.crt")));
    try (BareConsole console =
        console("names: [solar.example], tls: {port: 0, certificate: web.crt, key: web.key}")) {
      Socket tls =
          Pem.context(trusted, null)
              .getSocketFactory()
              .createSocket("127.0.0.1", URI.create(console.server.url()).getPort());
      assertThat(
              BareConsole.ask(
                  tls, "POST /api/session", LOGIN, host, "Origin: https://solar.example"))
          .startsWith("200")
          .contains("; Secure");
      assertThat(console.ask("GET /metrics", "")).startsWith("200");
    }
  }
}
