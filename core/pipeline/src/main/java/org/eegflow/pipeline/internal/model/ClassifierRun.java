package org.eegflow.pipeline.internal.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.jspecify.annotations.Nullable;

/** One recording passing through a {@link ClassifierStage}: smoothing, then the label. */
public final class ClassifierRun {
  private final List<String> classes;
  private final Decision decision;

  /** The scores of the latest windows, oldest first; empty for those that had a problem. */
  private final Deque<double[]> recent = new ArrayDeque<>();

  private int segment;

  public ClassifierRun(List<String> classes, Decision decision, @Nullable State saved) {
    this.classes = classes;
    this.decision = decision;
    if (saved != null) {
      segment = saved.integer("segment");
      recent.addAll(Arrays.asList(saved.doubleRows("recent")));
    }
  }

  /** The answer for the recording's next window. Smoothing never uses windows from before a gap. */
  public WindowPrediction decide(Scores scores) {
    if (scores.info().segment() != segment) {
      segment = scores.info().segment();
      recent.clear();
    }
    recent.addLast(scores.values());
    if (recent.size() > decision.smooth()) {
      recent.removeFirst();
    }
    if (scores.values().length == 0) {
      return new WindowPrediction(scores.info(), null, scores.values());
    }
    return decision.smooth() == 1
        ? answer(scores.info(), Classifier.best(scores.values()), scores.values())
        : vote(scores.info());
  }

  public State save() {
    return State.builder()
        .put("segment", segment)
        .put("recent", recent.toArray(double[][]::new))
        .build();
  }

  /**
   * The scores become shares of the vote; a tie goes to the class with the higher sum of scores.
   */
  private WindowPrediction vote(WindowInfo info) {
    int[] votes = new int[classes.size()];
    double[] sums = new double[classes.size()];
    for (double[] scores : recent) {
      if (scores.length > 0) {
        votes[Classifier.best(scores)]++;
        Arrays.setAll(sums, c -> sums[c] + scores[c]);
      }
    }
    int winner = 0;
    for (int c = 1; c < votes.length; c++) {
      if (votes[c] > votes[winner] || (votes[c] == votes[winner] && sums[c] > sums[winner])) {
        winner = c;
      }
    }
    double voters = Arrays.stream(votes).sum();
    return answer(
        info, winner, Arrays.stream(votes).mapToDouble(count -> count / voters).toArray());
  }

  private WindowPrediction answer(WindowInfo info, int winner, double[] scores) {
    boolean sure = scores[winner] >= decision.unsure();
    return new WindowPrediction(info, sure ? classes.get(winner) : WindowPrediction.UNSURE, scores);
  }
}
