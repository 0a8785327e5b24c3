package org.eegflow.cli.internal.study;

import java.util.List;

/** The commands that fit, score and predict in this process. */
public final class StudyCommands {
  public static final List<Class<?>> ALL =
      List.of(
          InitCommand.class,
          EvaluateCommand.class,
          TrainCommand.class,
          PredictCommand.class,
          EpisodesCommand.class,
          FeaturesCommand.class,
          MethodsCommand.class);

  private StudyCommands() {}
}
