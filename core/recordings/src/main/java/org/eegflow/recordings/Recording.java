package org.eegflow.recordings;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An open recording. Samples are read in pieces, so its length does not matter. It offers nothing
 * from a header that identifies a patient.
 */
public interface Recording extends AutoCloseable {
  /** The format's name, such as {@code EDF+C}. */
  String format();

  List<Channel> channels();

  /** Events by onset. */
  List<Event> events();

  /** The stretches without a gap, in order; the first starts at 0. */
  List<Segment> segments();

  /** The frequency of the mains in Hz, if a sidecar states it. */
  default OptionalDouble mainsFrequency() {
    return OptionalDouble.empty();
  }

  /** The reference electrode in a sidecar's own words, if it names one. */
  default Optional<String> reference() {
    return Optional.empty();
  }

  /** What was odd about the file but did not stop it from being read. */
  List<String> warnings();

  /** Reads the channels with these indexes from the start. Each call gives a new reader. */
  SampleReader read(int[] channels);

  @Override
  void close();
}
