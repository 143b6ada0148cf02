package io.heliostream.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** Ends a request with an HTTP error and its reason. */
final class HttpError extends Exception {
  private final int status;
  private final String reason;

  HttpError(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }

  int status() {
    return status;
  }

  Reply reply() {
    return Reply.json(
        status,
        JsonNodeFactory.instance.objectNode().put("outcome", "refused").put("reason", reason));
  }
}
