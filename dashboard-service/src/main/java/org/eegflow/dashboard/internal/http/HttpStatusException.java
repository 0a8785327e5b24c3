package org.eegflow.dashboard.internal.http;

/** Ends a request with an HTTP error status and a message for the client. */
final class HttpStatusException extends RuntimeException {
  private final int status;

  HttpStatusException(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static HttpStatusException badRequest(String message) {
    return new HttpStatusException(400, message);
  }

  int status() {
    return status;
  }
}
