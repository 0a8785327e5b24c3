package org.eegflow.pipeline.internal.window;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.recordings.Channel;

/** Tells a recording's EEG from its other signals. */
public final class EegChannels {
  private EegChannels() {}

  /** The channels that hold samples at a steady rate. */
  static List<Channel> sampled(List<Channel> channels) {
    return channels.stream().filter(EegChannels::isSampled).toList();
  }

  static boolean isSampled(Channel channel) {
    return channel.rate() > 0 && channel.samples() > 0;
  }

  /** The channels whose name and unit suggest EEG, or all where none does. */
  public static List<Channel> of(List<Channel> channels) {
    List<Channel> all = sampled(channels);
    List<Channel> voltages =
        all.stream()
            .filter(each -> each.unit().equals(Channel.MICROVOLTS) || each.unit().isEmpty())
            .toList();
    List<Channel> likely = voltages.isEmpty() ? all : voltages;
    Set<String> names =
        new HashSet<>(ChannelNames.eeg(likely.stream().map(Channel::name).toList()));
    List<Channel> eeg = likely.stream().filter(each -> names.remove(each.name())).toList();
    return eeg.isEmpty() ? likely : eeg;
  }

  /** The rate that most EEG channels have; of two equally common, the higher. */
  public static double rate(List<Channel> channels) {
    return of(channels).stream()
        .collect(Collectors.groupingBy(Channel::rate, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Double, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .orElseThrow()
        .getKey();
  }
}
