package org.eegflow.recordings.internal.events;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.StartTimes;
import org.eegflow.recordings.internal.table.ClockTimes;

/**
 * What it takes to place another file's events in a recording.
 *
 * @param start see {@link StartTimes}
 * @param end seconds from the first sample to the end of the last segment
 * @param rate of the EEG, by which sample numbers count
 */
public record RecordingTimes(double start, double end, double rate, boolean mixedRates) {
  private static final Pattern EEG =
      Pattern.compile("(?i).*eeg.*|(fp|af|f[tc]?|t|c|[tc]?p|po|o)(\\d\\d?|z)(\\W.*)?");

  public static RecordingTimes of(
      Recording recording, List<Channel> channels, ReadOptions options) {
    List<Channel> sampled = channels.stream().filter(each -> each.rate() > 0).toList();
    List<Predicate<Channel>> preferences =
        List.of(
            each -> each.rate() == options.rate().orElse(Double.NaN),
            each -> each.type().equals("EEG"),
            each -> EEG.matcher(each.name()).matches(),
            each -> each.unit().equals(Channel.MICROVOLTS),
            each -> true);
    return new RecordingTimes(
        OpenRecording.startOf(recording),
        recording.segments().stream()
            .mapToDouble(part -> part.start() + part.duration())
            .max()
            .orElse(0),
        preferences.stream()
            .flatMap(kind -> commonestRate(sampled.stream().filter(kind)).stream())
            .findFirst()
            .orElse(1.0),
        sampled.stream().map(Channel::rate).distinct().count() > 1);
  }

  private static Optional<Double> commonestRate(Stream<Channel> channels) {
    return channels
        .collect(Collectors.groupingBy(Channel::rate, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Double, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey);
  }

  /** How many of these seconds from the first sample are in the recording. */
  long within(DoubleStream seconds) {
    return seconds.filter(time -> time >= 0 && time <= end).count();
  }

  /** Seconds from the first sample to a time of day: in the recording, or else nearest to it. */
  double untilTimeOfDay(double clock) {
    double after = clock - start - Math.floor((clock - start) / ClockTimes.DAY) * ClockTimes.DAY;
    return rounded(after > (ClockTimes.DAY + end) / 2 ? after - ClockTimes.DAY : after);
  }

  /** To microseconds, which is all the precision that a date leaves in a double. */
  static double rounded(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }
}
