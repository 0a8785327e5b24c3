package org.eegflow.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What stays the same throughout a live recording: its name, channels and rate. Immutable. */
public final class SignalInfo {
  private final String recording;
  private final List<String> channels;
  private final double rate;
  private final @Nullable String subject;

  private SignalInfo(
      String recording, List<String> channels, double rate, @Nullable String subject) {
    this.recording = recording;
    this.channels = List.copyOf(channels);
    this.rate = rate;
    this.subject = subject;
  }

  /**
   * Describes a recording.
   *
   * @param recording the name that its predictions will carry
   * @param channels in the order of each block's rows; a model picks those that it needs by name
   * @param rate samples a second
   * @throws BadInputException if the name or the list is empty, or the rate is not above 0
   */
  public static SignalInfo of(String recording, List<String> channels, double rate) {
    if (recording.isBlank()) {
      throw new BadInputException("a recording needs a name");
    }
    if (channels.isEmpty()) {
      throw new BadInputException(recording + ": there must be at least one channel");
    }
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new BadInputException(recording + ": the sampling rate must be above 0, not " + rate);
    }
    return new SignalInfo(recording, channels, rate, null);
  }

  /** A copy with the subject's pseudonym, which chooses a per-subject fit. */
  public SignalInfo withSubject(String subject) {
    return new SignalInfo(recording, channels, rate, Objects.requireNonNull(subject));
  }

  public String recording() {
    return recording;
  }

  public List<String> channels() {
    return channels;
  }

  public double rate() {
    return rate;
  }

  public Optional<String> subject() {
    return Optional.ofNullable(subject);
  }
}
