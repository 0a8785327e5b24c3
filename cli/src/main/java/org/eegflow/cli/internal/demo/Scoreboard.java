package org.eegflow.cli.internal.demo;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.eegflow.schemas.Prediction;

/** Prints one recording's predictions side by side, and each classifier's score over all. */
final class Scoreboard {
  private static final String CELL = "%-14s";
  private static final int ROWS_A_PAGE = 20;

  private final PrintWriter out;
  private final String shown;
  private final String footer;
  private final Map<String, Accuracy> accuracies = new LinkedHashMap<>();
  private final Map<Long, Map<String, String>> unfinished = new HashMap<>();
  private long rows;

  private static final class Accuracy {
    private long right;
    private long scored;

    String percent() {
      return scored == 0 ? "-" : Math.round(100.0 * right / scored) + " %";
    }
  }

  /** The footer is repeated under each page, since the addresses printed first scroll away. */
  Scoreboard(PrintWriter out, List<String> classifiers, String shown, String footer) {
    this.out = out;
    this.shown = shown;
    this.footer = footer;
    classifiers.forEach(name -> accuracies.put(name, new Accuracy()));
  }

  void add(Prediction prediction) {
    String truth = prediction.getTrueLabel();
    String label = Objects.requireNonNullElse(prediction.getLabel(), "-");
    Accuracy accuracy =
        accuracies.computeIfAbsent(prediction.getClassifier(), name -> new Accuracy());
    if (truth == null) {
      return;
    }
    accuracy.scored++;
    accuracy.right += label.equals(truth) ? 1 : 0;
    if (prediction.getRecording().equals(shown) && prediction.getEnd() % 2 == 0) {
      Map<String, String> cells =
          unfinished.computeIfAbsent(prediction.getIndex(), index -> new HashMap<>());
      cells.put(prediction.getClassifier(), label.equals(truth) ? label : label + " x");
      if (cells.size() == accuracies.size()) {
        unfinished.remove(prediction.getIndex());
        printRow(Math.round(prediction.getEnd()) + " s", truth, cells);
      }
    }
  }

  private void printRow(String time, String truth, Map<String, String> cells) {
    if (rows++ % ROWS_A_PAGE == 0) {
      out.println();
      out.println(shown + " (x marks a wrong answer)");
      line("time", "true task", name -> name);
    }
    line(time, truth, name -> cells.getOrDefault(name, "-"));
    if (rows % ROWS_A_PAGE == 0) {
      line("", "all beds", name -> accuracies.getOrDefault(name, new Accuracy()).percent());
      out.println(footer);
    }
    out.flush();
  }

  private void line(String time, String truth, UnaryOperator<String> cell) {
    StringBuilder line = new StringBuilder(String.format("%6s  " + CELL, time, truth));
    accuracies.keySet().forEach(name -> line.append(String.format(CELL, cell.apply(name))));
    out.println(line.toString().stripTrailing());
  }

  void printTotals() {
    out.println();
    out.println("Accuracy on simulated people whom the model has not seen:");
    accuracies.forEach(
        (name, accuracy) ->
            out.println(
                String.format(
                    "  " + CELL + "%5s of %d windows", name, accuracy.percent(), accuracy.scored)));
  }
}
