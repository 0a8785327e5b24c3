package org.eegflow.schemas.internal.wire;

/** Bytes that are not a message that this reader understands. */
public class UndecodableException extends RuntimeException {
  public UndecodableException(String message) {
    super(message);
  }

  public UndecodableException(String message, Throwable cause) {
    super(message, cause);
  }
}
