package org.eegflow.pipeline.internal.episode;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.jspecify.annotations.Nullable;

/**
 * When a classifier's answers make an episode. Times are in seconds.
 *
 * @param label the class whose score counts; null makes episodes of every label's runs
 * @param above the score that opens an episode, or resumes it after a pause
 * @param lasting how long the score must stay that high before the episode opens
 * @param untilBelow the score under which an open episode pauses
 * @param merge a shorter pause does not end it
 */
public record EpisodeRule(
    @Nullable String label,
    double above,
    double lasting,
    double untilBelow,
    double merge,
    boolean alert) {
  private static final Setting<String> LABEL =
      Setting.text("label", "The class to detect; without it, every label's runs are episodes.")
          .optional();
  private static final Setting<Double> ABOVE =
      Setting.number("above", "The score that opens an episode (0.5 with a label, else 0).", 0, 1)
          .optional();
  private static final Setting<Double> FOR =
      Setting.time("for", "How long the score must stay that high.").orElse("0s");
  private static final Setting<Double> UNTIL_BELOW =
      Setting.number("until-below", "The score under which it ends (that of 'above').", 0, 1)
          .optional();
  private static final Setting<Double> MERGE =
      Setting.time("merge", "A shorter pause does not end it.").orElse("0s");
  private static final Setting<Boolean> ALERT =
      Setting.flag("alert", "Whether somebody should look at once.").orElse("false");

  public static final Setting<Double> FALSE_ALARMS =
      Setting.number(
              "false-alarms-per-day",
              "Chooses 'above' on the training data, as low as this rate allows.",
              0,
              86_400)
          .optional();

  /** The keys of an entry under {@code episodes}, beside {@code from}. */
  public static final List<Setting<?>> SETTINGS =
      List.of(LABEL, ABOVE, FOR, UNTIL_BELOW, MERGE, ALERT, FALSE_ALARMS);

  public static EpisodeRule of(Settings settings) {
    if (settings.candidates().size() > 1) {
      throw new MethodException("a detector takes one value for each key; make an entry for each");
    }
    String label = settings.find(LABEL).orElse(null);
    double above = settings.find(ABOVE).orElse(label == null ? 0 : 0.5);
    EpisodeRule rule =
        new EpisodeRule(
            label,
            above,
            settings.get(FOR),
            settings.find(UNTIL_BELOW).orElse(above),
            settings.get(MERGE),
            settings.get(ALERT));
    if (rule.untilBelow > above) {
      throw new MethodException("'until-below' must not be higher than 'above'");
    }
    if (label == null && settings.find(FALSE_ALARMS).isPresent()) {
      throw new MethodException("'false-alarms-per-day' needs a 'label'");
    }
    if (rule.lasting < 0 || rule.merge < 0) {
      throw new MethodException("'for' and 'merge' must not be negative");
    }
    return rule;
  }

  /** This rule with its label spelled as the classifier does; throws if that has no such class. */
  public EpisodeRule forClasses(List<String> classes) {
    if (label == null || classes.contains(label)) {
      return this;
    }
    String known =
        classes.stream()
            .filter(each -> Value.sameWord(each, Objects.requireNonNull(label)))
            .findFirst()
            .orElseThrow(
                () ->
                    new MethodException(
                        "the label '"
                            + label
                            + "' is no class; choose from: "
                            + String.join(", ", classes)));
    return new EpisodeRule(known, above, lasting, untilBelow, merge, alert);
  }

  /**
   * This rule at other values of {@code above}, rising; {@code until-below} keeps its proportion.
   */
  public List<EpisodeRule> atEachThreshold() {
    return IntStream.concat(
            IntStream.rangeClosed(1, 18).map(i -> 5 * i), IntStream.rangeClosed(91, 99))
        .mapToDouble(percent -> percent / 100.0)
        .mapToObj(
            score ->
                new EpisodeRule(
                    label,
                    score,
                    lasting,
                    above == 0 ? score : score * (untilBelow / above),
                    merge,
                    alert))
        .toList();
  }

  public State toState() {
    return State.builder()
        .putTexts("label", Stream.ofNullable(label).toList())
        .put("above", above)
        .put("for", lasting)
        .put("until-below", untilBelow)
        .put("merge", merge)
        .put("alert", alert ? 1 : 0)
        .build();
  }

  public static EpisodeRule fromState(State state) {
    return new EpisodeRule(
        state.texts("label").stream().findFirst().orElse(null),
        state.number("above"),
        state.number("for"),
        state.number("until-below"),
        state.number("merge"),
        state.whole("alert") == 1);
  }
}
