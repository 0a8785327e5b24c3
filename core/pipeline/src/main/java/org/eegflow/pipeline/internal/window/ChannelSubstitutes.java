package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.channels.ChannelNames;

/** What a window stage reads in place of a channel that a recording lacks. */
final class ChannelSubstitutes {
  static final Setting<Map<String, List<String>>> ALIASES =
      Setting.listMapping("aliases", "Other names of a channel, as {C3: [EEG1]}.").optional();
  static final Setting<Map<String, List<String>>> FALLBACKS =
      Setting.listMapping(
              "fallbacks",
              "Channels to read, with a warning, in place of one that is missing, as {C3: [C4, Cz]}.")
          .optional();

  private final List<String> channels;
  private final Map<String, List<String>> aliases;
  private final Map<String, List<String>> fallbacks;

  /**
   * The name to look for of each channel in a recording, and a sentence for each fallback that was
   * used.
   */
  record Match(List<String> names, List<String> warnings) {}

  ChannelSubstitutes(Settings settings, List<String> channels) {
    this.channels = channels;
    fallbacks = byChannel(settings, FALLBACKS, channels);
    List<String> named = new ArrayList<>(channels);
    fallbacks.values().forEach(named::addAll);
    aliases = byChannel(settings, ALIASES, named.stream().distinct().toList());
  }

  /** The lists under the spellings of these channels. */
  private static Map<String, List<String>> byChannel(
      Settings settings, Setting<Map<String, List<String>>> setting, List<String> channels) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    settings
        .find(setting)
        .orElse(Map.of())
        .forEach(
            (name, others) -> {
              List<Integer> meant = ChannelNames.candidates(name, channels);
              if (meant.size() != 1) {
                throw new MethodException(
                    "'%s' names %s, which must be one of the stage's channels: %s"
                        .formatted(setting.name(), name, String.join(", ", channels)),
                    settings.toValue().find(setting.name()).orElseThrow().line());
              }
              lists
                  .computeIfAbsent(channels.get(meant.get(0)), key -> new ArrayList<>())
                  .addAll(others);
            });
    return lists;
  }

  Match match(List<String> available) {
    List<String> names = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (String channel : channels) {
      String name = spelling(channel, available);
      names.add(name);
      taken.addAll(ChannelNames.candidates(name, available));
    }
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (ChannelNames.candidates(names.get(i), available).isEmpty()) {
        names.set(i, fallback(channels.get(i), available, taken, warnings));
      }
    }
    return new Match(names, warnings);
  }

  /** The recording's channels, each substitute under the name of the one that it stands for. */
  List<String> rename(List<String> available) {
    List<String> names = match(available).names();
    List<String> renamed = new ArrayList<>(available);
    for (int c = 0; c < names.size(); c++) {
      if (!names.get(c).equals(channels.get(c))) {
        for (int index : ChannelNames.candidates(names.get(c), available)) {
          renamed.set(index, channels.get(c));
        }
      }
    }
    return renamed;
  }

  /** The first of a channel's names that the recording has; else the channel itself. */
  private String spelling(String channel, List<String> available) {
    return Stream.concat(Stream.of(channel), aliases.getOrDefault(channel, List.of()).stream())
        .filter(name -> !ChannelNames.candidates(name, available).isEmpty())
        .findFirst()
        .orElse(channel);
  }

  /** The first fallback that is there and not yet read; else all that was tried, for the error. */
  private String fallback(
      String channel, List<String> available, Set<Integer> taken, List<String> warnings) {
    List<String> others = fallbacks.getOrDefault(channel, List.of());
    for (String other : others) {
      String name = spelling(other, available);
      List<Integer> found = ChannelNames.candidates(name, available);
      if (!found.isEmpty() && Collections.disjoint(found, taken)) {
        taken.addAll(found);
        warnings.add(
            "channel "
                + channel
                + " is missing; its fallback "
                + available.get(found.get(0))
                + " is read instead");
        return name;
      }
    }
    List<String> tried = new ArrayList<>(aliases.getOrDefault(channel, List.of()));
    tried.addAll(others);
    return tried.isEmpty() ? channel : channel + " (or " + String.join(", ", tried) + ")";
  }
}
