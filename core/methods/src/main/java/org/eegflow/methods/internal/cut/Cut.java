package org.eegflow.methods.internal.cut;

import org.jspecify.annotations.Nullable;

/** Where a window lies in its segment, from sample {@code from} up to {@code to}. */
public record Cut(
    long from, long to, @Nullable String label, long trial, @Nullable String problem) {}
