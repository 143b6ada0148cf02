package io.heliostream.app.cleaning;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.heliostream.cleaning.Plan;
import io.heliostream.input.BadInputException;
import io.heliostream.yaml.JsonRequest;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;

/** Answers plan requests line by line. It uses only Jackson's streams, which start quickly. */
public final class PlanService {
  static final int MAX_LINE_BYTES = 4_000_000;

  private static final JsonFactory JSON = new JsonFactory();

  private PlanService() {}

  /** Serves until the requests end, or until nobody reads the answers. */
  public static void serve(InputStream requests, PrintWriter answers) throws IOException {
    InputStream in = new BufferedInputStream(requests);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean more = true;
    while (more && !answers.checkError()) {
      more = readLine(in, line);
      String text = line.toString(StandardCharsets.UTF_8).replace("\uFEFF", "");
      if (line.size() > MAX_LINE_BYTES) {
        answers.println(error("request: the line is over 4 MB. Send fewer days or curve points"));
      } else if (!text.isBlank()) {
        answers.println(answer(text));
      }
      answers.flush();
    }
  }

  /** Keeps at most one byte more than the limit, and says whether the input goes on. */
  private static boolean readLine(InputStream in, ByteArrayOutputStream line) throws IOException {
    line.reset();
    int next;
    while ((next = in.read()) >= 0 && next != '\n') {
      if (line.size() <= MAX_LINE_BYTES) {
        line.write(next);
      }
    }
    return next >= 0;
  }

  private static String answer(String request) throws IOException {
    Plan plan;
    try {
      plan = PlanRequest.read(JsonRequest.parse(JSON, request)).solve();
    } catch (BadInputException e) {
      return error(String.valueOf(e.getMessage()));
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      write(plan.best(), json);
      json.writeArrayFieldStart("alternatives");
      for (Plan.Option option : plan.options()) {
        json.writeStartObject();
        write(option, json);
        json.writeEndObject();
      }
    }
    return text.toString();
  }

  private static void write(Plan.Option option, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("clean");
    for (int section : option.clean()) {
      json.writeNumber(section);
    }
    json.writeEndArray();
    json.writeNumberField("expected_net_mwh", option.expectedNetMwh());
  }

  /** Every message starts with the field at fault and a colon. */
  private static String error(String message) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("error", message.endsWith(".") ? message : message + ".");
      json.writeStringField("field", message.substring(0, message.indexOf(": ")));
    }
    return text.toString();
  }
}
