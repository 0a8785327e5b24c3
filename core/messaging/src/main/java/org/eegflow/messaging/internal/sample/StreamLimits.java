package org.eegflow.messaging.internal.sample;

import java.util.Optional;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** What any block on {@code eeg.samples} must keep to; docs/input.md lists the limits. */
public final class StreamLimits {
  public static final int NAME_LENGTH = 1000;
  public static final int CHANNELS = 8192;
  public static final int CHANNEL_NAME_LENGTH = 256;
  public static final int LOWEST_RATE = 1;
  public static final int HIGHEST_RATE = 50_000;

  /** Seconds from sample 0: a little over ten years. */
  public static final double DURATION = 4000 * 86_400.0;

  private StreamLimits() {}

  /** Why no stage takes this block, if none does. */
  public static Optional<String> problem(SampleBlock block) {
    return formProblem(block)
        .or(() -> hasSignal(block) ? rateProblem(block.getRate()) : Optional.empty());
  }

  public static Optional<String> rateProblem(double rate) {
    return isRate(rate)
        ? Optional.empty()
        : Optional.of(
            "'rate' must be from %s to %s Hz, not %s".formatted(LOWEST_RATE, HIGHEST_RATE, rate));
  }

  /** The same as {@link #problem} but for the rate, which is wrong for a whole run. */
  public static Optional<String> formProblem(SampleBlock block) {
    int channels = block.getChannels().size();
    String problem = null;
    if (block.getRecording().isBlank() || isLong(block.getRecording())) {
      problem = "'recording' must have 1 to " + NAME_LENGTH + " characters";
    } else if (isLong(block.getRun()) || isLong(block.getSubject()) || isLong(block.getLabel())) {
      problem = "'run', 'subject' and 'label' may have " + NAME_LENGTH + " characters";
    } else if (block.getFirstSample() < 0) {
      problem = "'firstSample' must be 0 or more";
    } else if (hasSignal(block) && (channels == 0 || channels > CHANNELS)) {
      problem = "'channels' must name 1 to " + CHANNELS + " channels";
    } else if (block.getChannels().stream().anyMatch(name -> name.length() > CHANNEL_NAME_LENGTH)) {
      problem = "a channel's name may have " + CHANNEL_NAME_LENGTH + " characters";
    } else if (channels > 0 && block.getSamples().remaining() % (channels * Float.BYTES) != 0) {
      problem = "'samples' must hold equally many values for each of the " + channels + " channels";
    } else if (isRate(block.getRate()) && block.getFirstSample() / block.getRate() > DURATION) {
      problem = "'firstSample' counts samples from 0; this looks like a clock time";
    }
    return Optional.ofNullable(problem);
  }

  private static boolean hasSignal(SampleBlock block) {
    return block.getSamples().hasRemaining() || !block.getChannels().isEmpty();
  }

  private static boolean isRate(double rate) {
    return rate >= LOWEST_RATE && rate <= HIGHEST_RATE;
  }

  private static boolean isLong(@Nullable String name) {
    return name != null && name.length() > NAME_LENGTH;
  }
}
