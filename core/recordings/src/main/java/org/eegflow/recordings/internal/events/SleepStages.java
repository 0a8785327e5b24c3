package org.eegflow.recordings.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.recordings.Event;

/** Recognises the stages of a hypnogram, and gives a duration to those that have none. */
public final class SleepStages {
  private static final Pattern CERTAIN =
      Pattern.compile(
          "(?i)(?:.*/)?(?:(?:sleep[ _-]*)?stage[ _:-]*(?:[0-4wr?]|n[1-4]?|n?rem ?[1-4]?|wake)(?: sleep)?"
              + "|sleep[ _-]*(?:[sn][0-4]|rem)|n(?:on)?-?rem ?[1-4]?|n[1-4]|rem(?: sleep)?|sws|(?:light|deep) sleep)");
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(?i)(?:.*/)?(?:[wr?]|a?wake|s[0-4]|mt|movement(?: time)?|unscored|(?:sleep[ _-]*)?stage\\b.*)");

  /** Seconds in an epoch: by the rules of the AASM, and in older scorings. */
  private static final double[] EPOCHS = {30, 20};

  private static final double TOLERANCE = 0.05;

  private SleepStages() {}

  /** The texts that name stages. A bare W or R counts only beside a name such as N2. */
  public static Set<String> among(Collection<String> texts) {
    Set<String> stages =
        texts.stream()
            .distinct()
            .filter(text -> CERTAIN.matcher(text.strip()).matches())
            .collect(Collectors.toCollection(HashSet::new));
    if (!stages.isEmpty()) {
      texts.stream()
          .distinct()
          .filter(text -> POSSIBLE.matcher(text.strip()).matches())
          .forEach(stages::add);
    }
    return stages;
  }

  /** The epoch of which nine in ten of these times are a multiple; NaN if there is none. */
  public static double epoch(double[] seconds) {
    for (double epoch : EPOCHS) {
      long fitting =
          Arrays.stream(seconds)
              .filter(
                  time -> time > TOLERANCE && Math.abs(Math.IEEEremainder(time, epoch)) < TOLERANCE)
              .count();
      if (fitting > 0 && fitting >= 0.9 * seconds.length) {
        return epoch;
      }
    }
    return Double.NaN;
  }

  /** As below, for the stages that are known by their names. */
  public static List<Event> withDurations(List<Event> events, double end) {
    return withDurations(events, among(events.stream().map(Event::text).toList()), end);
  }

  /**
   * A hypnogram that lists every epoch gives each stage one epoch, so that an epoch left out stays
   * unscored. One that lists only the changes gives each stage the time until the next, or the end.
   */
  static List<Event> withDurations(List<Event> events, Set<String> texts, double end) {
    List<Event> stages =
        events.stream()
            .filter(event -> texts.contains(event.text()))
            .sorted(Comparator.comparingDouble(Event::onset))
            .toList();
    double[] steps =
        IntStream.range(1, stages.size())
            .mapToDouble(i -> stages.get(i).onset() - stages.get(i - 1).onset())
            .toArray();
    double epoch = epoch(steps);
    // Some formats give a mere marker the length of one sample.
    if (Double.isNaN(epoch) || stages.stream().anyMatch(stage -> stage.duration() >= 1)) {
      return events;
    }
    boolean everyEpoch =
        Arrays.stream(steps).allMatch(step -> step < epoch + TOLERANCE)
            || IntStream.range(0, steps.length)
                .anyMatch(
                    i ->
                        steps[i] < epoch + TOLERANCE
                            && stages.get(i).text().equals(stages.get(i + 1).text()));
    List<Event> timed = new ArrayList<>(events);
    timed.removeIf(event -> texts.contains(event.text()));
    for (int i = 0; i < stages.size(); i++) {
      Event stage = stages.get(i);
      double untilNext = i < steps.length ? steps[i] : Math.max(epoch, end - stage.onset());
      timed.add(
          new Event(
              stage.onset(),
              everyEpoch ? Math.min(epoch, untilNext) : untilNext,
              stage.text(),
              stage.attributes()));
    }
    return timed;
  }
}
