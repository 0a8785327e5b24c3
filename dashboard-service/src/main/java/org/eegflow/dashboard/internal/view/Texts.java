package org.eegflow.dashboard.internal.view;

import org.jspecify.annotations.Nullable;

/** Keeps what a sender wrote from taking the view's memory. */
final class Texts {
  private static final int LONGEST = 300;

  private Texts() {}

  static String cut(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "…";
  }

  /** A generous guess at the heap that a string and the small object around it take. */
  static long bytes(@Nullable String text) {
    return text == null ? 0 : 100 + 2L * text.length();
  }
}
