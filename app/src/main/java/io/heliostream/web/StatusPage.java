package io.heliostream.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The page at {@code /}: one file, with its styles, its scripts and its first data inside. */
final class StatusPage {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String DATA = "@DATA@";

  private final String template;
  private final String policy;

  StatusPage() throws IOException {
    String style = resource(UPLOT + "dist/uPlot.min.css") + resource("status.css");
    // A browser evens out line ends before it checks the script against its hash.
    String script =
        String.join(
                "\n",
                "/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/",
                resource(UPLOT + "dist/uPlot.iife.min.js"),
                resource("text.js"),
                resource("charts.js"),
                resource("actions.js"),
                resource("alarms.js"),
                resource("control.js"),
                resource("plans.js"),
                resource("card.js"),
                resource("status.js"))
            .replace("\r\n", "\n");
    template = resource("status.html").replace("@STYLE@", style).replace("@SCRIPT@", script);
    policy =
        "default-src 'none'; connect-src 'self'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; script-src 'sha256-"
            + sha256(script)
            + "'";
  }

  /** No text in the data can end its element, since every {@code <} becomes a JSON escape. */
  String html(String json) {
    return template.replace(DATA, json.replace("<", "\\u003c"));
  }

  /** The content security policy: only the page's own script runs, and it asks only this server. */
  String policy() {
    return policy;
  }

  private static String sha256(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = StatusPage.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
