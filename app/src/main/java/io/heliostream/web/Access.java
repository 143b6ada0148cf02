package io.heliostream.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.format.StoredJson;
import io.heliostream.login.ConsoleSettings;
import io.heliostream.login.Logins;
import io.heliostream.login.Role;
import io.heliostream.login.User;
import io.heliostream.login.UsersFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides who a request is from, and whether it came by a way that can be trusted. */
final class Access {
  /** No other site's name can be made to look like an address. */
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  /** Another site's page cannot send this header without a preflight, which is never granted. */
  private static final String PAGE_HEADER = "X-Requested-With";

  private static final String BASIC = "Basic ";
  private static final String NEEDS_TLS =
      "Passwords are refused over plain HTTP beyond loopback. Use HTTPS: set http.tls in the site file, or http.tls_proxy if a proxy provides it.";
  private static final int IPV6_NETWORK_BYTES = 8;
  private static final int LONGEST_ADDRESS = 45;

  private final ConsoleSettings settings;
  private final Logins logins;

  Access(ConsoleSettings settings) throws IOException {
    this.settings = settings;
    logins =
        new Logins(
            new UsersFile(settings.usersFile()),
            settings.sessionLife(),
            () -> System.nanoTime() / 1_000_000);
  }

  /** What the page needs to know of its visitor. With no user, all may see it and none may act. */
  ObjectNode describe(Request request) throws HttpError, InterruptedException {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("has_users", logins.hasUsers());
    if (!logins.hasUsers()) {
      return json.put("may_view", true);
    }
    checkHost(request);
    Optional<User> user = identify(request, false);
    user.ifPresent(
        known -> json.put("name", known.name()).put("role", StoredJson.word(known.role())));
    return json.put("may_view", user.isPresent() || settings.publicView())
        .put("no_passwords", isPrivate(request) ? null : NEEDS_TLS);
  }

  /**
   * The operator who sent an action.
   *
   * @param withdraws whether it only withdraws control, which no limit on guesses may prevent
   */
  User operator(Request request, boolean withdraws) throws HttpError, InterruptedException {
    checkSource(request);
    User user = identify(request, withdraws).orElseThrow(() -> unknown(request, "Log in first."));
    if (request.header("Authorization").isEmpty() && request.header(PAGE_HEADER).isEmpty()) {
      throw new HttpError(
          403, "A session can act only from the console's own page. Use HTTP Basic.");
    }
    if (user.role() != Role.OPERATOR) {
      throw new HttpError(403, "A viewer cannot act. Log in as an operator.");
    }
    return user;
  }

  Reply logIn(Request request) throws HttpError, InterruptedException {
    byte[] body = request.body();
    checkSource(request);
    ObjectNode json = Request.jsonObject(body);
    User user = check(request, json.path("name").asText(), json.path("password").asText(), false);
    request.cookie(cookieName(request)).ifPresent(logins::close);
    setCookie(request, logins.open(user), settings.sessionLife());
    return Reply.json(
        200,
        JsonNodeFactory.instance
            .objectNode()
            .put("name", user.name())
            .put("role", StoredJson.word(user.role())));
  }

  Reply logOut(Request request) throws HttpError {
    checkSource(request);
    request.cookie(cookieName(request)).ifPresent(logins::close);
    setCookie(request, "", Duration.ZERO);
    return Reply.json(200, JsonNodeFactory.instance.objectNode());
  }

  /** A 401. Only programs are asked for HTTP Basic, since a browser would open its own dialog. */
  static HttpError unknown(Request request, String reason) {
    if (request.header(PAGE_HEADER).isEmpty()) {
      request.setReplyHeader("WWW-Authenticate", "Basic realm=\"Heliostream\", charset=\"UTF-8\"");
    }
    return new HttpError(401, reason);
  }

  private Optional<User> identify(Request request, boolean withdraws)
      throws HttpError, InterruptedException {
    String authorization = request.header("Authorization");
    if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return request.cookie(cookieName(request)).flatMap(logins::userOf);
    }
    String[] pair;
    try {
      pair =
          new String(
                  Base64.getDecoder().decode(authorization.substring(BASIC.length()).strip()),
                  StandardCharsets.UTF_8)
              .split(":", 2);
    } catch (IllegalArgumentException e) {
      throw unknown(request, "The Authorization header is not valid Base64.");
    }
    return Optional.of(check(request, pair[0], pair.length > 1 ? pair[1] : "", withdraws));
  }

  private User check(Request request, String name, String password, boolean withdraws)
      throws HttpError, InterruptedException {
    if (!isPrivate(request)) {
      throw new HttpError(403, NEEDS_TLS);
    }
    try {
      return logins
          .check(name, password, client(request), withdraws)
          .orElseThrow(() -> unknown(request, "The name or the password is wrong."));
    } catch (Logins.TooManyGuessesException e) {
      long waitS = Logins.TooManyGuessesException.RETRY_AFTER_S;
      request.setReplyHeader("Retry-After", Long.toString(waitS));
      throw new HttpError(
          429,
          "Too many wrong passwords. Try again in "
              + waitS
              + " s. Control can still be withdrawn.");
    }
  }

  /** A proxy on this machine makes every peer look local, so the name in the request counts too. */
  private boolean isPrivate(Request request) {
    String host = hostName(request.header("Host"));
    return request.isTls()
        || settings.tlsProxy()
        || (request.peer().isLoopbackAddress()
            && (host.isEmpty() || LOOPBACK.matcher(host).matches()));
  }

  /** The proxy adds the last entry of X-Forwarded-For. One IPv6 host has a whole /64 to use. */
  private String client(Request request) {
    String forwarded = request.header("X-Forwarded-For").replaceFirst(".*,", "").strip();
    if (settings.tlsProxy()
        && forwarded.length() <= LONGEST_ADDRESS
        && forwarded.matches("[0-9A-Fa-f:.]+")) {
      return forwarded;
    }
    byte[] address = request.peer().getAddress();
    return address.length > IPV6_NETWORK_BYTES
        ? HexFormat.of().formatHex(address, 0, IPV6_NETWORK_BYTES) + "/64"
        : request.peer().getHostAddress();
  }

  private void checkSource(Request request) throws HttpError {
    checkHost(request);
    String origin = request.header("Origin").toLowerCase(Locale.ROOT);
    String scheme = request.isTls() ? "https://" : "http://";
    boolean own =
        origin.isEmpty()
            || origin.equalsIgnoreCase(scheme + request.header("Host"))
            || (settings.tlsProxy() && isProxy(request, origin));
    if (!own || List.of("cross-site", "same-site").contains(request.header("Sec-Fetch-Site"))) {
      throw new HttpError(403, "The request comes from another site's page.");
    }
    if (!logins.hasUsers()) {
      throw new HttpError(
          401,
          "The service has no login, so it is read-only. Add one with `heliostream user add`.");
    }
  }

  /** A proxy passes on the browser's Host, or replaces it with its own. */
  private boolean isProxy(Request request, String origin) {
    String scheme = "https://";
    return origin.equalsIgnoreCase(scheme + request.header("Host"))
        || (origin.startsWith(scheme)
            && settings.names().contains(hostName(origin.substring(scheme.length()))));
  }

  /** Stops DNS rebinding, where another site's name is pointed at this machine. */
  private void checkHost(Request request) throws HttpError {
    String host = hostName(request.header("Host"));
    if (!host.isEmpty()
        && !host.equals("localhost")
        && !ADDRESS.matcher(host).matches()
        && !settings.names().contains(host)) {
      throw new HttpError(
          403,
          "The console does not answer to this host name. If it is yours, add it to http.names in the site file.");
    }
  }

  private static String hostName(String authority) {
    return authority.toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
  }

  /** Browsers share cookies between the ports of a host, and two instances may share a host. */
  private static String cookieName(Request request) {
    return "heliostream-session-" + request.port();
  }

  private void setCookie(Request request, String token, Duration life) {
    boolean secure =
        request.isTls() || (settings.tlsProxy() && !request.header("Origin").startsWith("http:"));
    request.setReplyHeader(
        "Set-Cookie",
        cookieName(request)
            + "="
            + token
            + "; Max-Age="
            + life.toSeconds()
            + "; Path=/; HttpOnly; SameSite=Strict"
            + (secure ? "; Secure" : ""));
  }
}
