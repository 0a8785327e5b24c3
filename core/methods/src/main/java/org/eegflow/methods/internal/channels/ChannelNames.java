package org.eegflow.methods.internal.channels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;

/** Recognises one electrode under the many names that recording systems give it. */
public final class ChannelNames {
  private static final Pattern DECORATION =
      Pattern.compile("(?i)^(eeg|raw)[\\s._:-]+(?=\\D)|[\\s_:-]+(ref|le|ar|av|avg|org)$|\\.+$");
  private static final Pattern EAR_REFERENCE = Pattern.compile("(?i)\\s*[:/-]\\s*([am][12]){1,2}$");
  private static final Pattern NOT_EEG =
      Pattern.compile(
          "(?i)(.*[^a-z])?([hvlr]?eog[hvlr]?|e[ck]g[lr]?|emg[lr]?|exg|ppg|spo2|sao2|gsr|erg|plet|resp[a-z]*|temp[a-z]*|aux"
              + "|status|trig(ger)?|sti(m)?|markers?|events?|photic|pulse|acc(el[a-z]*)?|gyro[a-z]*)([^a-z].*)?|-*");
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
    return List.of();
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

  /**
   * The names that look like EEG. Where most are 10-05 electrodes, only those do; otherwise all
   * that are not named as another kind of signal.
   */
  public static List<String> eeg(List<String> names) {
    List<String> likely =
        names.stream().distinct().filter(name -> !NOT_EEG.matcher(name.strip()).matches()).toList();
    List<String> placed = likely.stream().filter(name -> position(name).isPresent()).toList();
    if (2 * placed.size() <= likely.size()) {
      return likely;
    }
    return placed.stream().filter(name -> !electrode(name).matches("[AM][12]")).toList();
  }

  private static String electrode(String name) {
    return plain(EAR_REFERENCE.matcher(plain(name)).replaceFirst(""));
  }

  private static String modern(String name) {
    return RENAMED.getOrDefault(lower(name), lower(name));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
