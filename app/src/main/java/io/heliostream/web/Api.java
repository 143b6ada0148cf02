package io.heliostream.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.login.User;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routes under {@code /api/}: the only ones that change anything. */
final class Api {
  static final String ROOT = "/api/";

  private static final Pattern PLANT_ROUTE =
      Pattern.compile("/api/plants/([^/]+)/(operator|cleanliness|fault)");

  private final Access access;
  private final Actions actions;
  private final Simulation simulation;

  Api(Access access, Actions actions, Simulation simulation) {
    this.access = access;
    this.actions = actions;
    this.simulation = simulation;
  }

  Reply answer(Request request) throws HttpError, InterruptedException {
    if (request.path().equals("/api/session")) {
      allow(request, "POST", "DELETE");
      return request.method().equals("POST") ? access.logIn(request) : access.logOut(request);
    }
    Matcher route = PLANT_ROUTE.matcher(request.path());
    if (!route.matches()) {
      throw new HttpError(404, "Not found. Try POST /api/plants/{plant}/operator.");
    }
    allow(request, "POST");
    return route.group(2).equals("fault")
        ? fault(request, route.group(1))
        : actions.post(request, route.group(1), route.group(2));
  }

  private Reply fault(Request request, String plant) throws HttpError, InterruptedException {
    byte[] body = request.body();
    User user = access.operator(request, false);
    ObjectNode json = Request.jsonObject(body);
    boolean on = json.path("on").asBoolean();
    if (!simulation.set(plant, json.path("fault").asText(), on, user.name())) {
      throw new HttpError(404, "No such fault can be simulated here.");
    }
    return Actions.outcome(
        200, "obeyed", on ? "The simulated fault is on." : "The simulated fault is repaired.");
  }

  private static void allow(Request request, String... methods) throws HttpError {
    request.setReplyHeader("Allow", String.join(", ", methods));
    if (!List.of(methods).contains(request.method())) {
      throw new HttpError(405, "Use " + String.join(" or ", methods) + ".");
    }
  }
}
