package org.eegflow.pipeline.internal.evaluate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.fit.Grouping;
import org.eegflow.pipeline.internal.fit.LabelledWindows;
import org.eegflow.pipeline.internal.fit.WindowedDataset;
import org.eegflow.recordings.DatasetEntry;

/** Divides {@link LabelledWindows} into training and test sets. */
final class Folds {
  private static final int MOST = 10;

  private Folds() {}

  /** What a split keeps together, and with it the inner folds. */
  static Grouping grouping(Split split) {
    return switch (split) {
      case BY_SUBJECT, GIVEN -> Grouping.SUBJECT;
      case BY_RECORDING -> Grouping.RECORDING;
      case BY_TRIAL, HALVES -> Grouping.TRIAL;
      case SHUFFLED, LEAVE_ONE_OUT -> Grouping.WINDOW;
    };
  }

  /** Whether the split leaves most classes something to learn from, and so can be the default. */
  static boolean allows(Split split, LabelledWindows labelled, int[] units) {
    return switch (split) {
      case BY_SUBJECT ->
          unnamed(labelled, units).isEmpty() && Grouping.SUBJECT.canDivide(labelled, units);
      case GIVEN ->
          Arrays.stream(units).allMatch(unit -> labelled.recording(unit).split() != null)
              && Arrays.stream(units)
                      .mapToObj(labelled::recording)
                      .map(WindowedDataset::isTest)
                      .distinct()
                      .count()
                  == 2;
      case BY_RECORDING, BY_TRIAL -> grouping(split).canDivide(labelled, units);
      case HALVES -> true;
      case SHUFFLED, LEAVE_ONE_OUT -> false;
    };
  }

  /**
   * Throws if the units do not allow the split. Folds of leave-one-out are made as they are read.
   */
  static List<TrainingSet.Fold> of(Split split, LabelledWindows labelled, int[] units, long seed) {
    List<TrainingSet.Fold> folds =
        switch (split) {
          case GIVEN -> List.of(given(labelled, units));
          case HALVES -> List.of(halves(labelled, units));
          case LEAVE_ONE_OUT -> leaveOneOut(units);
          case BY_SUBJECT, BY_RECORDING, BY_TRIAL, SHUFFLED ->
              grouped(split, labelled, units, seed);
        };
    for (TrainingSet.Fold fold : folds) {
      if (labelled.countClasses(fold.train()) < 2) {
        throw new PipelineException(
            "the split "
                + split
                + " leaves fewer than two classes to train on: there are too few "
                + grouping(split).plural()
                + " of each class");
      }
    }
    return folds;
  }

  private static Optional<DatasetEntry> unnamed(LabelledWindows labelled, int[] units) {
    return Arrays.stream(units)
        .mapToObj(labelled::recording)
        .filter(each -> each.subject() == null)
        .findFirst();
  }

  private static List<TrainingSet.Fold> grouped(
      Split split, LabelledWindows labelled, int[] units, long seed) {
    Optional<DatasetEntry> unnamed = unnamed(labelled, units);
    if (split == Split.BY_SUBJECT && unnamed.isPresent()) {
      throw new PipelineException(
          "the split by-subject needs the dataset's 'subject' column, and "
              + unnamed.get().name()
              + " has no subject");
    }
    Grouping grouping = grouping(split);
    int[] groups = grouping.numbers(labelled, units);
    if (Arrays.stream(groups).allMatch(group -> group == 0)) {
      throw new PipelineException(
          "the split " + split + " needs two or more " + grouping.plural() + ", and there is one");
    }
    if (Arrays.stream(grouping.spread(labelled, units)).allMatch(count -> count < 2)) {
      throw new PipelineException(
          "the split "
              + split
              + " needs a class that occurs in two or more "
              + grouping.plural()
              + "; here each class would be tested without being trained on");
    }
    return labelled.folds(units, groups, MOST, seed);
  }

  private static List<TrainingSet.Fold> leaveOneOut(int[] units) {
    return new AbstractList<>() {
      @Override
      public TrainingSet.Fold get(int index) {
        return divide(units, unit -> unit == units[index]);
      }

      @Override
      public int size() {
        return units.length;
      }
    };
  }

  private static TrainingSet.Fold given(LabelledWindows labelled, int[] units) {
    for (int unit : units) {
      if (labelled.recording(unit).split() == null) {
        throw new PipelineException(
            "the split given needs train or test in the dataset's 'split' column, and "
                + labelled.recording(unit).name()
                + " has neither");
      }
    }
    TrainingSet.Fold fold = divide(units, unit -> WindowedDataset.isTest(labelled.recording(unit)));
    if (fold.test().length == 0 || fold.train().length == 0) {
      throw new PipelineException(
          "the split given needs labelled windows in both the 'train' and the 'test' rows of the dataset");
    }
    return fold;
  }

  /**
   * The later half of each recording's trials, or of its windows if it is one trial. Recordings of
   * one window are halved class by class. Training windows that reach into the test half are
   * unused.
   */
  private static TrainingSet.Fold halves(LabelledWindows labelled, int[] units) {
    Map<Integer, List<Integer>> recordings =
        byKey(Arrays.stream(units).boxed().toList(), unit -> labelled.unit(unit).recording());
    Set<Integer> test = new HashSet<>();
    Set<Integer> unused = new HashSet<>();
    List<Integer> single = new ArrayList<>();
    for (List<Integer> own : recordings.values()) {
      if (own.size() == 1) {
        single.addAll(own);
        continue;
      }
      List<List<Integer>> trials =
          List.copyOf(byKey(own, unit -> labelled.unit(unit).info().trial()).values());
      List<Integer> later =
          trials.size() == 1
              ? laterHalf(own)
              : laterHalf(trials).stream().flatMap(List::stream).toList();
      double start =
          later.stream().mapToDouble(unit -> labelled.unit(unit).start()).min().orElseThrow();
      test.addAll(later);
      own.stream()
          .filter(unit -> LeakCheck.reaches(labelled.unit(unit).end(), start))
          .forEach(unused::add);
    }
    byKey(single, unit -> labelled.unit(unit).label())
        .values()
        .forEach(own -> test.addAll(laterHalf(own)));
    if (test.isEmpty()) {
      throw new PipelineException("the split halves needs two or more windows of a class");
    }
    return divide(
        Arrays.stream(units)
            .filter(unit -> test.contains(unit) || !unused.contains(unit))
            .toArray(),
        test::contains);
  }

  private static <K> Map<K, List<Integer>> byKey(List<Integer> units, Function<Integer, K> key) {
    return units.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static <T> List<T> laterHalf(List<T> all) {
    return all.subList((all.size() + 1) / 2, all.size());
  }

  private static TrainingSet.Fold divide(int[] units, IntPredicate tests) {
    return new TrainingSet.Fold(
        Arrays.stream(units).filter(tests.negate()).toArray(),
        Arrays.stream(units).filter(tests).toArray());
  }
}
