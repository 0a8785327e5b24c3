package org.eegflow.pipeline.internal;

/** Receives the progress of long work. Safe for many threads. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Starts a task of so many steps, ending the one before. */
  default void start(String task, long steps) {}

  default void advance(long steps) {}

  default void warn(String message) {}
}
