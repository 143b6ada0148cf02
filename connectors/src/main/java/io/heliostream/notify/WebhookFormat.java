package io.heliostream.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Locale;

/** The words that a receiver wants. In each, the alarm's text stays text and is never markup. */
public enum WebhookFormat {
  /** The alert's own fields, for a program. */
  JSON,
  NTFY,
  SLACK,
  /** An Adaptive Card, for the Workflows trigger "When a Teams webhook request is received". */
  TEAMS;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** The format of a well-known host, and else JSON. */
  public static WebhookFormat usualAt(URI url) {
    String host = url.getHost().toLowerCase(Locale.ROOT);
    if (host.equals("ntfy.sh")) {
      return NTFY;
    }
    if (host.equals("hooks.slack.com")) {
      return SLACK;
    }
    return host.endsWith(".logic.azure.com") || host.endsWith(".api.powerplatform.com")
        ? TEAMS
        : JSON;
  }

  HttpRequest.Builder request(URI url, Notification notification) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url);
    return switch (this) {
      case JSON -> post(request, json(notification));
      case NTFY -> ntfy(request, notification);
      case SLACK -> post(request, slack(notification));
      case TEAMS -> post(request, teams(notification));
    };
  }

  private static HttpRequest.Builder post(HttpRequest.Builder request, ObjectNode body) {
    return request
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
  }

  private static ObjectNode json(Notification notification) {
    Alert alert = notification.alert();
    return NODES
        .objectNode()
        .put("id", notification.id())
        .put("reason", StoredJson.word(notification.reason()))
        .put("plant", notification.plant())
        .put("time", alert.time().toString())
        .put("kind", alert.kind().key())
        .put("subject", alert.subject())
        .put("state", StoredJson.word(alert.state()))
        .put("priority", StoredJson.word(alert.priority()))
        .put("message", alert.message())
        .put("action", alert.action());
  }

  /** A topic's address takes plain text, with the rest in headers, which must be ASCII. */
  private static HttpRequest.Builder ntfy(HttpRequest.Builder request, Notification notification) {
    String priority =
        switch (notification.alert().priority()) {
          case LOW -> "2";
          case MEDIUM -> "3";
          case HIGH -> "4";
          case CRITICAL -> "5";
        };
    return request
        .header("Content-Type", "text/plain; charset=utf-8")
        .header("X-Title", notification.title().replaceAll("[^ -~]", "?"))
        .header("X-Priority", notification.isCleared() ? "2" : priority)
        .header("X-Tags", notification.isCleared() ? "white_check_mark" : "warning")
        .POST(HttpRequest.BodyPublishers.ofString(notification.text()));
  }

  /** Slack wants these three characters escaped, and no others. */
  private static ObjectNode slack(Notification notification) {
    String text = notification.title() + "\n" + notification.text();
    return NODES
        .objectNode()
        .put("text", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
        .put("mrkdwn", false);
  }

  /** A TextRun, unlike a TextBlock, does not read Markdown. */
  private static ObjectNode teams(Notification notification) {
    ObjectNode message = NODES.objectNode().put("type", "message");
    ArrayNode body =
        message
            .putArray("attachments")
            .addObject()
            .put("contentType", "application/vnd.microsoft.card.adaptive")
            .putNull("contentUrl")
            .putObject("content")
            .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
            .put("type", "AdaptiveCard")
            .put("version", "1.2")
            .putArray("body");
    paragraph(body, notification.title())
        .put("weight", "bolder")
        .put("color", notification.isCleared() ? "good" : "attention");
    notification.text().lines().forEach(line -> paragraph(body, line));
    return message;
  }

  private static ObjectNode paragraph(ArrayNode body, String text) {
    return body.addObject()
        .put("type", "RichTextBlock")
        .putArray("inlines")
        .addObject()
        .put("type", "TextRun")
        .put("text", text);
  }
}
