package org.eegflow.pipeline.internal.evaluate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.fit.Grouping;
import org.eegflow.pipeline.internal.fit.LabelledWindows;

/** Inspects the folds for leaks and imbalances that would bias the scores. */
final class LeakCheck {
  /** Windows that merely touch may differ by a rounding error. */
  private static final double TOLERANCE = 1e-7;

  private final LabelledWindows labelled;
  private final Split split;
  private final boolean subjectsOwnLabels;
  private final boolean recordingsOwnLabels;
  private final Set<String> unseenClasses = new TreeSet<>();
  private int tested;
  private int overlapping;
  private boolean sharesSubjects;
  private boolean sharesRecordings;
  private boolean trainsAfterTest;

  LeakCheck(LabelledWindows labelled, Split split) {
    this.labelled = labelled;
    this.split = split;
    Map<String, int[]> subjects = labelled.bySubject(labelled.all());
    this.subjectsOwnLabels =
        subjects.size() > 1
            && (subjects.values().stream().allMatch(own -> labelled.countClasses(own) == 1)
                || Arrays.stream(Grouping.SUBJECT.spread(labelled, labelled.all()))
                    .allMatch(count -> count < 2));
    long recordings =
        Arrays.stream(labelled.all())
            .map(unit -> labelled.unit(unit).recording())
            .distinct()
            .count();
    this.recordingsOwnLabels =
        Arrays.stream(Grouping.RECORDING.spread(labelled, labelled.all())).sum() == recordings;
  }

  static boolean reaches(double end, double start) {
    return end > start + TOLERANCE;
  }

  void inspect(TrainingSet.Fold fold) {
    Map<Path, List<LabelledWindows.Unit>> byFile = new HashMap<>();
    Set<String> subjects = new HashSet<>();
    BitSet recordings = new BitSet();
    BitSet classes = new BitSet();
    Map<Integer, Double> lastStarts = new HashMap<>();
    for (int unit : fold.train()) {
      byFile
          .computeIfAbsent(labelled.recording(unit).path(), file -> new ArrayList<>())
          .add(labelled.unit(unit));
      Optional.ofNullable(labelled.recording(unit).subject()).ifPresent(subjects::add);
      recordings.set(labelled.unit(unit).recording());
      classes.set(labelled.unit(unit).label());
      lastStarts.merge(labelled.unit(unit).recording(), labelled.unit(unit).start(), Math::max);
    }
    Map<Path, NavigableMap<Double, Double>> reach = new HashMap<>();
    for (int index : fold.test()) {
      LabelledWindows.Unit unit = labelled.unit(index);
      Map.Entry<Double, Double> before =
          reach
              .computeIfAbsent(
                  labelled.recording(index).path(),
                  file -> reach(byFile.getOrDefault(file, List.of())))
              .lowerEntry(unit.end() - TOLERANCE);
      tested++;
      overlapping += before != null && reaches(before.getValue(), unit.start()) ? 1 : 0;
      sharesSubjects |= subjects.contains(labelled.recording(index).subject());
      sharesRecordings |= recordings.get(unit.recording());
      trainsAfterTest |= lastStarts.getOrDefault(unit.recording(), unit.start()) > unit.start();
      if (!classes.get(unit.label())) {
        unseenClasses.add(labelled.classes().get(unit.label()));
      }
    }
  }

  /** For each start, the latest end of the windows that start no later. */
  private static NavigableMap<Double, Double> reach(List<LabelledWindows.Unit> units) {
    NavigableMap<Double, Double> reach = new TreeMap<>();
    double latest = Double.NEGATIVE_INFINITY;
    for (LabelledWindows.Unit unit :
        units.stream().sorted(Comparator.comparingDouble(LabelledWindows.Unit::start)).toList()) {
      latest = Math.max(latest, unit.end());
      reach.put(unit.start(), latest);
    }
    return reach;
  }

  List<String> warnings(boolean smooths, boolean usesContext) {
    List<String> warnings = new ArrayList<>();
    String leaks = "The split " + split + " leaks: ";
    if (overlapping > 0) {
      warnings.add(
          leaks
              + overlapping
              + " of "
              + tested
              + " test windows overlap a training window, so the scores are too high.");
    }
    if (subjectsOwnLabels && sharesSubjects) {
      warnings.add(
          leaks
              + "each label belongs to a subject, and the same subject is on both sides, so a classifier can score by recognising the person.");
    } else if (recordingsOwnLabels && sharesRecordings) {
      warnings.add(
          leaks
              + "each label belongs to a recording, and the same recording is on both sides, so a classifier can score by recognising the recording.");
    }
    if (usesContext && trainsAfterTest) {
      warnings.add(
          leaks
              + "training windows take their context from earlier test windows of the same recording, so the scores are too high.");
    }
    if (smooths && sharesRecordings && Folds.grouping(split) == Grouping.WINDOW) {
      warnings.add(
          "Training windows take no part in a vote, so the split "
              + split
              + " shows little of what smoothing does.");
    }
    if (!unseenClasses.isEmpty()) {
      warnings.add(
          "Some folds test a class that they never trained on, which counts as wrong: "
              + String.join(", ", unseenClasses)
              + ".");
    }
    return warnings;
  }
}
