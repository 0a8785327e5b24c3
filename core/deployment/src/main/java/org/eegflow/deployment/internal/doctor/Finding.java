package org.eegflow.deployment.internal.doctor;

/** Something wrong with the cluster, and how to mend it. */
public record Finding(Check check, Severity severity, String problem, String remedy) {
  /** What was looked at. */
  public enum Check {
    TOPICS,
    RIGHTS,
    REPLICATION,
    CLOCKS,
    DISK
  }

  /**
   * An error stops predictions or loses data; a warning may come to; a note is a check not made.
   */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  static Finding error(Check check, String problem, String remedy) {
    return new Finding(check, Severity.ERROR, problem, remedy);
  }

  static Finding warning(Check check, String problem, String remedy) {
    return new Finding(check, Severity.WARNING, problem, remedy);
  }

  /** Problem and remedy in one line. */
  public String message() {
    return problem + ". To mend it: " + remedy;
  }
}
