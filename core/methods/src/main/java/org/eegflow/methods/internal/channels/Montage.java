package org.eegflow.methods.internal.channels;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eegflow.methods.MethodException;

/** Bipolar montages, and how to form a pair from a recording's channels. */
public final class Montage {
  /** The 18-pair montages of the 10-20 system, less the ear electrodes. */
  private static final Map<String, String> NAMED =
      Map.of(
          "longitudinal",
          "Fp1-F7 F7-T3 T3-T5 T5-O1 Fp2-F8 F8-T4 T4-T6 T6-O2 Fp1-F3 F3-C3 C3-P3 P3-O1 Fp2-F4 F4-C4 C4-P4 P4-O2 Fz-Cz Cz-Pz",
          "transverse",
          "F7-Fp1 Fp1-Fp2 Fp2-F8 F7-F3 F3-Fz Fz-F4 F4-F8 T3-C3 C3-Cz Cz-C4 C4-T4 T5-P3 P3-Pz Pz-P4 P4-T6 T5-O1 O1-O2 O2-T6");

  /** One channel less another, by their indexes. A side that is {@link #NONE} counts as zero. */
  public record Difference(int plus, int minus) {
    public static final int NONE = -1;
  }

  private Montage() {}

  /** The pairs of an entry of {@code montage}: those of a montage's name, or the one it is. */
  public static List<String> pairs(String entry, int line) {
    String named = NAMED.get(entry.strip().toLowerCase(Locale.ROOT));
    if (named != null) {
      return List.of(named.split(" "));
    }
    List<String> ends = electrodes(entry);
    if (ends.size() != 2
        || ends.contains("")
        || !ChannelNames.candidates(ends.get(0), ends.subList(1, 2)).isEmpty()) {
      throw new MethodException(
          "'montage' takes longitudinal, transverse, or pairs of two electrodes such as F7-T3, not '"
              + entry
              + "'",
          line);
    }
    return List.of(String.join("-", ends));
  }

  public static List<String> electrodes(String pair) {
    return List.of(pair.strip().split("\\s*[-\u2013]\\s*", -1));
  }

  /** The recording's own channel for the pair, either way round, or else its two electrodes. */
  public static Optional<Difference> form(String pair, List<String> available) {
    List<String> ends = electrodes(pair);
    int own = find(pair, available);
    int reversed = own >= 0 ? Difference.NONE : find(ends.get(1) + "-" + ends.get(0), available);
    if (own >= 0 || reversed >= 0) {
      return Optional.of(new Difference(own, reversed));
    }
    int plus = find(ends.get(0), available);
    int minus = find(ends.get(1), available);
    // C3-A2 less C4-A1 is not C3-C4: only a shared reference cancels.
    return plus >= 0 && minus >= 0 && ear(available.get(plus)).equals(ear(available.get(minus)))
        ? Optional.of(new Difference(plus, minus))
        : Optional.empty();
  }

  private static int find(String name, List<String> available) {
    return ChannelNames.candidates(name, available).isEmpty()
        ? Difference.NONE
        : ChannelNames.match(List.of(name), available)[0];
  }

  /** The numbers of the ear or mastoid references that the name states. */
  private static String ear(String channel) {
    String plain = ChannelNames.plain(channel);
    int end = Math.min(plain.length(), ChannelNames.electrode(channel).length());
    return plain.substring(end).replaceAll("\\D", "");
  }
}
