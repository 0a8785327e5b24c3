package org.eegflow.methods.internal.channels;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells EEG from a recording's other signals by the channels' names. */
public final class EegNames {
  private static final String BIOSIGNALS =
      "[hvlr]?eog[hvlr]?|e[ck]g[lr]?|emg[lr]?|status|trig(ger)?";
  private static final String BODY_SENSORS =
      "exg|ppg|spo2|sao2|gsr|eda|erg|pleth?|resp[a-z]*|temp(erature)?|pulse|heart|hr|[lr]oc|chin[a-z]?"
          + "|(sub)?ment(al)?|[lr]?leg[slr]?|[lr]at|tib[a-z]*|chest|thor[a-z]*|abd[a-z]*|[a-z]*flow"
          + "|snor[a-z]*|therm[a-z]*|nasal|cannula|[a-z]pap|rip|effort|pos(ition)?|(et|tc)?co2";
  private static final String DEVICE_SIGNALS =
      "aux|sti(m)?|markers?|events?|photic|acc(el[a-z]*|[xyz])?|gyro[a-z]*|mag[xyz]|counter|interpolated"
          + "|[ce]q|quality|batt[a-z]*|imp|imp[eé]dance|off(set)?|sync|time(stamp)?s?|packet|mot|pow"
          + "|light|sound|audio|mic";
  private static final Pattern OTHER_BIOSIGNAL = word(BIOSIGNALS);
  private static final Pattern NOT_EEG =
      word(BIOSIGNALS + "|" + BODY_SENSORS + "|" + DEVICE_SIGNALS);
  private static final Pattern UNUSED_INPUT = Pattern.compile("[-.]*(#\\d+)?");
  private static final Pattern EYE = Pattern.compile("(?i)E[12]([-:/ ].*)?");
  private static final Pattern THIRD_OF_A_NET = Pattern.compile("(?i)E([3-9]|\\d{2,3})([-:/ ].*)?");
  private static final Pattern SAYS_EEG = word("eeg");
  private static final Pattern ONLY_SAYS_EEG = Pattern.compile("(?i)eeg#\\d+");

  /** X and DC number the spare inputs of clinical amplifiers. */
  private static final Pattern NUMBERED = Pattern.compile("(?i)(?!(?:pol )?(?:x|dc)\\d)(\\D*)\\d+");

  private static final int SHORTEST_SERIES = 4;

  private EegNames() {}

  private static Pattern word(String choices) {
    return Pattern.compile("(?i)(?<![a-z])(?:" + choices + ")(?![a-z])");
  }

  /** Whether the name is plainly that of an eye, heart, muscle or trigger channel. */
  public static boolean isOtherSignal(String name) {
    return OTHER_BIOSIGNAL.matcher(name).find();
  }

  /** The names that look like EEG, each once. docs/windows.md gives the rules. */
  public static List<String> of(List<String> names) {
    // E1 and E2 are the eyes in a sleep study, and the first electrodes of a geodesic net.
    boolean net =
        names.stream().map(ChannelNames::plain).anyMatch(THIRD_OF_A_NET.asMatchPredicate());
    List<String> all = names.stream().distinct().toList();
    List<String> likely =
        all.stream()
            .filter(name -> !NOT_EEG.matcher(name).find())
            .filter(name -> !UNUSED_INPUT.matcher(name.strip()).matches())
            .filter(name -> net || !EYE.matcher(ChannelNames.plain(name)).matches())
            .toList();
    Predicate<String> electrode = name -> ChannelNames.position(name).isPresent();
    Predicate<String> placed = electrode.or(ChannelNames::isBipolar);
    for (Predicate<String> kind : List.of(electrode, placed)) {
      if (2 * likely.stream().filter(kind).count() > likely.size()) {
        return onScalp(likely, kind.or(ONLY_SAYS_EEG.asMatchPredicate()));
      }
    }
    // Among several other sensors, a name that says nothing is most likely one more of them.
    List<String> named = onScalp(likely, placed.or(SAYS_EEG.asPredicate()));
    boolean polygraph = all.size() - likely.size() >= 2 && 2 * inSeries(likely) < likely.size();
    return polygraph && !named.isEmpty() ? named : likely;
  }

  private static List<String> onScalp(List<String> names, Predicate<String> kind) {
    return names.stream()
        .filter(kind)
        .filter(name -> !ChannelNames.electrode(name).matches("[AM][12]"))
        .toList();
  }

  /** How many names belong to a numbered series, as those of dense caps and implants do. */
  private static long inSeries(List<String> names) {
    return names.stream()
        .map(name -> NUMBERED.matcher(ChannelNames.plain(name)))
        .filter(Matcher::matches)
        .collect(Collectors.groupingBy(name -> name.group(1), Collectors.counting()))
        .values()
        .stream()
        .filter(count -> count >= SHORTEST_SERIES)
        .mapToLong(count -> count)
        .sum();
  }
}
