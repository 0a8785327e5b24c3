package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.channels.Montage;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.DatasetEntry;

/** Fixes the channels of a window stage from its settings and the first training recording. */
final class StageChannels {
  static final Setting<List<String>> CHANNELS =
      Setting.text(
              "channels",
              "The channels to read. By default the EEG channels of the first training recording.")
          .list()
          .optional();
  static final Setting<List<String>> EXCLUDE =
      Setting.text("exclude", "Channels to leave out.").list().optional();
  static final Setting<List<String>> MONTAGE =
      Setting.text(
              "montage",
              "Reads bipolar pairs instead: longitudinal, transverse, or your own such as F7-T3.")
          .list()
          .optional();

  private StageChannels() {}

  static List<String> choose(Settings settings, List<Channel> recorded, DatasetEntry first) {
    List<String> all = names(recorded);
    if (settings.find(MONTAGE).isPresent()) {
      int line = SettingChecks.line(settings, MONTAGE);
      if (settings.find(CHANNELS).isPresent()) {
        throw new MethodException("give 'channels' or 'montage', not both", line);
      }
      List<String> pairs =
          settings.get(MONTAGE).stream()
              .flatMap(each -> Montage.pairs(each, line).stream())
              .toList();
      return MontagePairs.choose(
          settings.get(MONTAGE),
          settings.find(EXCLUDE).orElse(List.of()),
          new Source(
              first.name(),
              null,
              null,
              new ChannelSubstitutes(settings, MontagePairs.electrodes(pairs)).rename(all),
              EegChannels.rate(recorded)),
          line);
    }
    List<String> chosen =
        new ArrayList<>(settings.find(CHANNELS).orElseGet(() -> usable(recorded)));
    for (String name : settings.find(EXCLUDE).orElse(List.of())) {
      List<Integer> meant = ChannelNames.candidates(name, all);
      if (meant.isEmpty() && ChannelNames.candidates(name, chosen).isEmpty()) {
        throw new MethodException(
            "'exclude' names "
                + name
                + ", which "
                + first.name()
                + " lacks; it has "
                + String.join(", ", all),
            settings.toValue().line());
      }
      chosen.removeIf(
          each ->
              each.equalsIgnoreCase(name)
                  || !Collections.disjoint(ChannelNames.candidates(each, all), meant));
    }
    if (chosen.isEmpty()) {
      throw new MethodException(
          "no channel of " + first.name() + " is left to read", settings.toValue().line());
    }
    return chosen;
  }

  /** Plain names, so that the model also fits recordings from another system. */
  private static List<String> usable(List<Channel> recorded) {
    List<String> all = names(recorded);
    List<String> plain = all.stream().map(ChannelNames::plain).toList();
    return EegChannels.of(recorded).stream()
        .filter(channel -> !channel.bad())
        .map(Channel::name)
        .map(
            name ->
                Collections.frequency(plain, ChannelNames.plain(name)) == 1
                    ? ChannelNames.plain(name)
                    : name)
        .toList();
  }

  static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }
}
