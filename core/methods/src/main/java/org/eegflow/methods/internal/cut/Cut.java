package org.eegflow.methods.internal.cut;

import org.jspecify.annotations.Nullable;

/** Where a window lies in its segment, from sample {@code from} up to {@code to}. */
public record Cut(
    long from,
    long to,
    @Nullable String label,
    long trial,
    @Nullable String problem,
    @Nullable String artifact) {
  /** The artifact of a window that overlaps a stretch which an event marks as bad. */
  public static final String MARKED_BAD = "marked bad";

  public Cut(long from, long to, @Nullable String label, long trial, @Nullable String problem) {
    this(from, to, label, trial, problem, null);
  }

  Cut asBad() {
    return new Cut(from, to, null, trial, problem, MARKED_BAD);
  }
}
