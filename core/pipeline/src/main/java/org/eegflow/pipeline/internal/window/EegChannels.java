package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.channels.EegNames;
import org.eegflow.recordings.Channel;

/** Tells a recording's EEG from its other signals. */
public final class EegChannels {
  /** The types of BIDS for signals of the brain. */
  private static final Set<String> BRAIN = Set.of("EEG", "ECOG", "SEEG", "DBS");

  private EegChannels() {}

  /** The channels that hold samples at a steady rate. */
  static List<Channel> sampled(List<Channel> channels) {
    return channels.stream().filter(EegChannels::isSampled).toList();
  }

  static boolean isSampled(Channel channel) {
    return channel.rate() > 0 && channel.samples() > 0;
  }

  /**
   * The channels whose type, or else name and unit, suggest EEG; all where none does. Those that
   * share a label come back numbered.
   */
  public static List<Channel> of(List<Channel> channels) {
    List<Channel> all = numbered(sampled(channels));
    List<Channel> voltages =
        all.stream()
            .filter(each -> each.unit().equals(Channel.MICROVOLTS) || each.unit().isEmpty())
            .toList();
    List<Channel> likely = voltages.isEmpty() ? all : voltages;
    Set<String> byName =
        new HashSet<>(
            EegNames.of(
                likely.stream().filter(each -> each.type().isEmpty()).map(Channel::name).toList()));
    Set<String> seen = new HashSet<>();
    List<Channel> eeg =
        likely.stream()
            .filter(each -> each.type().isEmpty() ? byName.contains(each.name()) : isBrain(each))
            .filter(each -> seen.add(each.name()))
            .toList();
    return eeg.isEmpty() ? likely.stream().filter(each -> seen.add(each.name())).toList() : eeg;
  }

  /** Converters give every channel of an EDF the type EEG, even one named ECG. */
  private static boolean isBrain(Channel channel) {
    return BRAIN.contains(channel.type()) && !EegNames.isOtherSignal(channel.name());
  }

  private static List<Channel> numbered(List<Channel> channels) {
    List<String> names = ChannelNames.numbered(channels.stream().map(Channel::name).toList());
    List<Channel> numbered = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Channel each = channels.get(i);
      numbered.add(
          new Channel(
              names.get(i), each.unit(), each.rate(), each.samples(), each.bad(), each.type()));
    }
    return numbered;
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
