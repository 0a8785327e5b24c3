package org.eegflow.messaging.internal;

/** A setting or request that the user must correct; a command exits with 2. */
public class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }
}
