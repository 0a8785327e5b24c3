package org.eegflow.methods.internal.channels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;

/** Recognises one electrode under the many names that recording systems give it. */
public final class ChannelNames {
  private static final Pattern DECORATION =
      Pattern.compile("(?i)^(eeg|raw)[\\s._:-]+(?=\\D)|[\\s_:-]+(ref|le|ar|av|avg|org)$|\\.+$");
  private static final Pattern EAR_REFERENCE = Pattern.compile("(?i)\\s*[:/-]\\s*([am][12]){1,2}$");
  private static final Pattern PAIR = Pattern.compile("(\\w+)\\s*[-\u2013:/]\\s*(\\w+)");
  private static final Pattern REPEAT = Pattern.compile("(.*)#([1-9]\\d{0,3})");
  private static final Map<String, String> RENAMED =
      Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");

  /** From the strictest comparison to the loosest; the first that finds something decides. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          String::strip,
          name -> lower(name.strip()),
          name -> lower(plain(name)),
          name -> modern(plain(name)),
          name -> modern(electrode(name)));

  private ChannelNames() {}

  /** The name without a system's decoration: {@code EEG FP1-REF} is {@code Fp1}. */
  public static String plain(String name) {
    String bare = DECORATION.matcher(name.strip()).replaceAll("").strip();
    return Positions.find(bare).map(Positions.Electrode::name).orElse(bare.isEmpty() ? name : bare);
  }

  /** Where a channel was recorded; empty for bipolar and unknown channels. */
  public static Optional<Positions.Electrode> position(String name) {
    return Positions.find(electrode(name));
  }

  /** The indexes of the channels that this name may mean, by the strictest spelling that fits. */
  public static List<Integer> candidates(String wanted, List<String> available) {
    for (UnaryOperator<String> spelling : SPELLINGS) {
      String key = spelling.apply(wanted);
      // A name that states its reference never stands for a channel with another.
      boolean loosest = spelling == SPELLINGS.get(SPELLINGS.size() - 1);
      if (loosest && !electrode(wanted).equals(plain(wanted))) {
        break;
      }
      List<Integer> found =
          IntStream.range(0, available.size())
              .filter(i -> spelling.apply(available.get(i)).equals(key))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    Matcher repeat = REPEAT.matcher(wanted);
    return repeat.matches()
        ? IntStream.range(0, available.size())
            .filter(i -> available.get(i).strip().equalsIgnoreCase(repeat.group(1).strip()))
            .skip(Integer.parseInt(repeat.group(2)) - 1L)
            .limit(1)
            .boxed()
            .toList()
        : List.of();
  }

  /**
   * The names, with a label that several channels share numbered: {@code EEG#1}, {@code EEG#2}. A
   * repeated electrode or pair is one signal stored twice, and keeps its name.
   */
  public static List<String> numbered(List<String> names) {
    Map<String, Long> counts =
        names.stream()
            .collect(Collectors.groupingBy(name -> lower(name.strip()), Collectors.counting()));
    Map<String, Integer> seen = new HashMap<>();
    List<String> numbered = new ArrayList<>();
    for (String name : names) {
      String key = lower(name.strip());
      boolean shared =
          counts.getOrDefault(key, 0L) > 1 && position(name).isEmpty() && !isBipolar(name);
      numbered.add(shared ? name + "#" + seen.merge(key, 1, Integer::sum) : name);
    }
    return numbered;
  }

  /** Whether the name is that of two 10-05 electrodes, such as {@code F7-T3}. */
  static boolean isBipolar(String name) {
    Matcher pair = PAIR.matcher(plain(name));
    return pair.matches()
        && Positions.find(pair.group(1)).isPresent()
        && Positions.find(pair.group(2)).isPresent();
  }

  /** The index of each wanted channel. Of channels with exactly the same name, the first counts. */
  public static int[] match(List<String> wanted, List<String> available) {
    int[] indexes = new int[wanted.size()];
    List<String> missing = new ArrayList<>();
    Map<Integer, String> taken = new HashMap<>();
    for (int i = 0; i < indexes.length; i++) {
      String name = wanted.get(i);
      List<Integer> found = candidates(name, available);
      List<String> names = found.stream().map(available::get).distinct().toList();
      if (names.isEmpty()) {
        missing.add(name);
        continue;
      }
      if (names.size() > 1) {
        throw new MethodException(
            "channel "
                + name
                + " could be "
                + String.join(" or ", names)
                + "; write the full name");
      }
      indexes[i] = found.get(0);
      String other = taken.put(indexes[i], name);
      if (other != null) {
        throw new MethodException(
            other + " and " + name + " both mean the channel " + names.get(0));
      }
    }
    if (!missing.isEmpty()) {
      throw new MethodException(
          (missing.size() == 1
                  ? "channel " + missing.get(0) + " is"
                  : "channels " + String.join(", ", missing) + " are")
              + " missing; the recording has "
              + String.join(", ", available));
    }
    return indexes;
  }

  static String electrode(String name) {
    return plain(EAR_REFERENCE.matcher(plain(name)).replaceFirst(""));
  }

  /** With today's names for the temporal electrodes, on both sides of a pair too. */
  private static String modern(String name) {
    Matcher pair = PAIR.matcher(name);
    return pair.matches()
        ? modern(pair.group(1)) + "-" + modern(pair.group(2))
        : RENAMED.getOrDefault(lower(name), lower(name));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
