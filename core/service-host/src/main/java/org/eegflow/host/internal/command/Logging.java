package org.eegflow.host.internal.command;

/** Keeps libraries quiet unless asked. Must run before the first logger is made. */
final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private Logging() {}

  static void configure(boolean verbose) {
    // Any jar on the class path, a plugin's too, may bring a settings file that says otherwise.
    set("logFile", "System.err");
    set("defaultLogLevel", verbose ? "info" : "off");
    set("log.org.eegflow", verbose ? "debug" : "info");
    set("showThreadName", Boolean.toString(verbose));
    set("showLogName", Boolean.toString(verbose));
    set("showDateTime", "true");
    set("dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
  }

  private static void set(String key, String value) {
    System.getProperties().putIfAbsent(PREFIX + key, value);
  }
}
