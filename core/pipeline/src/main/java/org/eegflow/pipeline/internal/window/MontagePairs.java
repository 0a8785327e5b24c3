package org.eegflow.pipeline.internal.window;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.channels.Montage;

/** Fixes the channels of a window stage that has a {@code montage}. */
final class MontagePairs {
  private MontagePairs() {}

  /** The user's own pairs, and those of a named montage that the first recording can form. */
  static List<String> choose(List<String> entries, List<String> excluded, Source first, int line) {
    Set<String> chosen = new LinkedHashSet<>();
    for (String entry : entries) {
      List<String> pairs = Montage.pairs(entry, line);
      pairs.stream()
          .filter(pair -> pairs.size() == 1 || Montage.form(pair, first.channels()).isPresent())
          .forEach(chosen::add);
    }
    for (String name : excluded) {
      if (chosen.stream().noneMatch(pair -> involves(pair, name))
          && ChannelNames.candidates(name, first.channels()).isEmpty()) {
        throw new MethodException(
            "'exclude' names " + name + ", which is in no pair of " + String.join(", ", chosen),
            line);
      }
    }
    chosen.removeIf(pair -> excluded.stream().anyMatch(name -> involves(pair, name)));
    if (chosen.isEmpty()) {
      throw new MethodException(
          "no pair of the montage can be formed from %s, which has %s"
              .formatted(first.recording(), String.join(", ", first.channels())),
          line);
    }
    return List.copyOf(chosen);
  }

  static List<String> electrodes(List<String> pairs) {
    return pairs.stream().flatMap(pair -> Montage.electrodes(pair).stream()).distinct().toList();
  }

  private static boolean involves(String pair, String name) {
    return !ChannelNames.candidates(
            name, Stream.concat(Stream.of(pair), Montage.electrodes(pair).stream()).toList())
        .isEmpty();
  }
}
