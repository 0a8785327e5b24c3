package org.eegflow.pipeline;

import org.eegflow.recordings.Event;

/**
 * Takes one recording's samples as they arrive, for a model in this process or for Kafka. The
 * predictions do not depend on how the samples are divided into blocks.
 *
 * <p>Use it from one thread at a time. Do not implement it: later releases may add methods.
 */
public interface SampleWriter extends AutoCloseable {
  /**
   * Writes the samples that follow those written so far. The caller may reuse the arrays.
   *
   * @param samples microvolts, {@code [channel][sample]}
   * @throws BadInputException unless there is one row for each channel, all of one length; the
   *     block is then ignored
   */
  void write(float[][] samples);

  /**
   * Writes samples from this index on, counted from 0. Samples already written are dropped. A jump
   * forward is a gap: filters restart, and no window spans it.
   */
  void write(long firstSample, float[][] samples);

  /** Adds an event, for models that cut windows at events. Add it before its window's samples. */
  void mark(Event event);

  /** Returns once all that was written has been classified here, or stored by Kafka. */
  void flush();

  /** Ends the recording, which completes its last windows, and flushes. */
  @Override
  void close();
}
