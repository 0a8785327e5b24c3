package org.eegflow.dashboard.internal.view;

import org.jspecify.annotations.Nullable;

/** Truncates and sizes text from senders, so that long labels cannot exhaust the memory. */
final class BoundedText {
  private static final int LONGEST = 300;

  private BoundedText() {}

  static String cut(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "…";
  }

  /** An upper estimate of the heap that a string and the small object around it take. */
  static long bytes(@Nullable String text) {
    return text == null ? 0 : 100 + 2L * text.length();
  }
}
