package org.eegflow.methods;

/** Settings or data that a method cannot work with. The message is written for the user. */
public class MethodException extends RuntimeException {
  private final int line;

  public MethodException(String message) {
    this(message, 0);
  }

  public MethodException(String message, int line) {
    super(message);
    this.line = line;
  }

  /** The line of the pipeline file at fault, or 0. */
  public int line() {
    return line;
  }
}
