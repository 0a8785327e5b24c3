package org.eegflow.dashboard.internal.log;

/**
 * A message and its place in a topic.
 *
 * @param appendedAt the broker's time stamp, in milliseconds since 1970
 * @param isNew false if the topic already held it when the dashboard began to read
 */
public record LogEntry<T>(int partition, long offset, long appendedAt, boolean isNew, T message) {}
