package org.eegflow.pipeline.internal.file;

import java.util.List;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Setting;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.pipeline.internal.model.Decision;

/** The keys that an entry of a pipeline file takes beside its method's settings. */
public final class Keys {
  public static final Setting<List<Configured<WindowStepMethod>>> PREPARE =
      Setting.method("prepare", "Steps that each window passes first.", WindowStepMethod.class)
          .list()
          .orElse();
  public static final Setting<List<Configured<ContextMethod>>> CONTEXT =
      Setting.method(
              "context", "Features from the recording's earlier windows.", ContextMethod.class)
          .list()
          .orElse();

  public static final Setting<Integer> SMOOTH =
      Setting.integer("smooth", "The label is a vote of so many latest windows.", 1, 10_000)
          .optional();
  public static final Setting<Double> UNSURE =
      Setting.number("unsure", "Answers 'unsure' if the highest score is under this.", 0, 1)
          .optional();
  public static final Setting<Decision.Unfamiliar> UNFAMILIAR =
      Setting.choice(
              "unfamiliar",
              "For a signal unlike the training data: mark the answer, as by default, withhold it, or do not compare.",
              Decision.Unfamiliar.class)
          .optional();
  public static final Setting<String> EXPLAIN =
      Setting.text("explain", "A class. Predictions name the channels that drove its score.")
          .optional();
  public static final Setting<Tuning.Metric> METRIC =
      Setting.choice(
              "metric", "What listed values and candidates are judged by.", Tuning.Metric.class)
          .orElse("balanced-accuracy");
  public static final Setting<Integer> INNER_FOLDS =
      Setting.integer("inner-folds", "Folds of the training data that judge them.", 2, 100)
          .orElse("5");
  public static final Setting<Integer> INNER_WINDOWS =
      Setting.integer(
              "inner-windows",
              "Inner folds use about this many windows at most, evenly spread.",
              20,
              100_000_000)
          .orElse("2000");
  public static final Setting<Boolean> PER_SUBJECT =
      Setting.flag("per-subject", "Chooses and fits for each subject on that subject's data.")
          .orElse("false");

  public static final List<Setting<?>> DECISION = List.of(SMOOTH, UNSURE, UNFAMILIAR, EXPLAIN);
  public static final List<Setting<?>> TUNING = List.of(METRIC, INNER_FOLDS, INNER_WINDOWS);

  static final String FROM = "from";
  static final String TYPE = "type";
  public static final String SELECT = "select";
  public static final String CANDIDATES = "candidates";

  private Keys() {}

  static List<String> names(List<Setting<?>> settings) {
    return settings.stream().map(Setting::name).toList();
  }
}
