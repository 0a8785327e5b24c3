package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegflow.pipeline.internal.PipelineException;

/**
 * The kind of study that a dataset holds, and the windows that suit it.
 *
 * @param why sentences for the user on what was seen and decided
 * @param classes the amount of each class, in events or seconds
 * @param windows about how many there will be
 * @param cuts a cut for each kind of signal that may tell the classes apart
 */
record StudyDesign(
    List<String> why,
    NavigableMap<String, Double> classes,
    double windows,
    Map<Effect, WindowChoice> cuts) {
  private static final double LONGEST_TRIAL = 10;
  private static final double LONGEST_EXCERPT = 30;
  private static final double SHORTEST_SLEEP_EPOCH = 20;
  private static final int MOST_WINDOWS = 4000;

  enum Effect {
    /** The first part of a response that is locked to a stimulus. */
    EARLY_RESPONSE,
    /** All of such a response. */
    RESPONSE,
    /** A change in the power of rhythms during a trial, as in motor imagery. */
    RHYTHMS,
    /** The ongoing signal of a lasting state. */
    STATE
  }

  /**
   * The cut in YAML, its length in seconds, and whether each window is all that its segment holds.
   */
  record WindowChoice(String yaml, double seconds, boolean whole) {}

  /** The margin is the time that resampling may take off a recording's end. */
  static StudyDesign of(DatasetSummary dataset, int channels, double margin) {
    NavigableMap<String, Double> labels = dataset.secondsByLabel();
    if (labels.size() == 1) {
      throw new PipelineException(
          "every label is '" + labels.firstKey() + "'; a classifier needs two or more classes");
    }
    return labels.isEmpty() ? fromEvents(dataset) : fromLabels(dataset, labels, channels, margin);
  }

  private static StudyDesign fromLabels(
      DatasetSummary dataset, NavigableMap<String, Double> labels, int channels, double margin) {
    double[] lengths = dataset.lengths();
    double usual = DatasetSummary.quantile(lengths, 0.5);
    boolean many = lengths.length >= 10 * labels.size();
    boolean trials =
        usual <= LONGEST_TRIAL / 2
            || (many && usual <= (channels > 2 ? LONGEST_TRIAL : LONGEST_EXCERPT));
    if (!trials) {
      return sliding(
          List.of("Each recording has one label, so windows slide over it."), labels, 2, "");
    }
    double shortest = DatasetSummary.quantile(lengths, 0);
    double seconds =
        Math.floor(
                1000 * (shortest > 0.8 * usual ? shortest : DatasetSummary.quantile(lengths, 0.05))
                    - 1000 * margin
                    + 1e-6)
            / 1000;
    WindowChoice cut =
        new WindowChoice(
            "{type: whole, length: " + PipelineWriter.number(seconds) + "s}", seconds, true);
    Map<Effect, WindowChoice> cuts = new EnumMap<>(Effect.class);
    if (usual <= 2) {
      cuts.put(Effect.RESPONSE, cut);
    }
    if (usual >= 0.5) {
      cuts.put(usual > 2 && usual <= LONGEST_TRIAL ? Effect.RHYTHMS : Effect.STATE, cut);
    }
    return new StudyDesign(
        List.of("Each recording or epoch is one short trial with a label, so it is one window."),
        labels,
        lengths.length,
        cuts);
  }

  private static StudyDesign sliding(
      List<String> reasons, NavigableMap<String, Double> seconds, double length, String labelling) {
    double total = seconds.values().stream().mapToDouble(each -> each).sum();
    double step =
        Math.max(
            length >= SHORTEST_SLEEP_EPOCH ? length : length / 2,
            length * Math.floor(total / MOST_WINDOWS / length + 0.5));
    List<String> why = new ArrayList<>(reasons);
    if (step > length) {
      why.add(
          "The step is long so that training is quick; shorten it for more frequent predictions.");
    }
    String yaml =
        "{type: sliding, length: "
            + PipelineWriter.number(length)
            + "s, step: "
            + PipelineWriter.number(step)
            + "s"
            + labelling
            + "}";
    return new StudyDesign(
        why, seconds, total / step, Map.of(Effect.STATE, new WindowChoice(yaml, length, false)));
  }

  private static StudyDesign fromEvents(DatasetSummary dataset) {
    EventKinds kinds = new EventKinds(dataset);
    if (kinds.chosen().isEmpty() || Double.isNaN(kinds.room())) {
      throw new PipelineException(
          "the recordings have no labels, and no events that could serve as labels"
              + (kinds.leftOut().isEmpty()
                  ? ""
                  : " (left out: " + String.join("; ", kinds.leftOut()) + ")")
              + "; list them in a table with the columns path and label, or keep each class in a folder and pass --folders label");
    }
    List<String> why = new ArrayList<>();
    if (!kinds.leftOut().isEmpty()) {
      why.add("Events left out: " + String.join("; ", kinds.leftOut()) + ".");
    }
    why.add("To rename or merge classes, change the right side of each pair in 'labels'.");
    String labels =
        kinds.chosen().keySet().stream()
            .map(PipelineWriter::text)
            .map(text -> text + ": " + text)
            .collect(Collectors.joining(", ", ", labels: {", "}"));
    boolean lasting =
        kinds.duration(0.5) >= EventKinds.STATE_SECONDS
            || (kinds.duration(0.5) >= 2 && kinds.duration(0.9) > 3 * kinds.duration(0.1));
    boolean sparse =
        kinds.duration(0.5) < 1
            && !(kinds.spacing() < 2 * EventKinds.STATE_SECONDS)
            && kinds.chosen().size() > 1
            && kinds.room() > LONGEST_TRIAL;
    return lasting || sparse ? states(dataset, kinds, labels, why) : trials(kinds, labels, why);
  }

  private static StudyDesign states(
      DatasetSummary dataset, EventKinds kinds, String labels, List<String> why) {
    double total = Arrays.stream(dataset.lengths()).sum();
    long count = kinds.chosen().values().stream().mapToLong(List::size).sum();
    NavigableMap<String, Double> seconds = new TreeMap<>();
    kinds
        .chosen()
        .forEach(
            (text, events) ->
                seconds.put(
                    text,
                    events.stream()
                        .mapToDouble(
                            event -> event.duration() >= 1 ? event.duration() : total / count)
                        .sum()));
    String otherwise = "";
    if (seconds.size() == 1) {
      String rest = "not " + seconds.firstKey();
      seconds.put(rest, Math.max(1, total - Collections.max(seconds.values())));
      otherwise = ", otherwise: " + PipelineWriter.text(rest);
    } else if (seconds.containsKey("bckg")) {
      // TUH and SzCORE list the background only in recordings that have no seizure.
      otherwise = ", otherwise: bckg";
    }
    double epoch = kinds.sleepEpoch();
    why.add(
        0,
        "Events mark lasting states, so windows slide and take the label of the state around them.");
    return sliding(why, seconds, Double.isNaN(epoch) ? 2 : epoch, labels + otherwise);
  }

  private static StudyDesign trials(EventKinds kinds, String labels, List<String> why) {
    NavigableMap<String, Double> counts = new TreeMap<>();
    kinds.chosen().forEach((text, events) -> counts.put(text, (double) events.size()));
    NavigableMap<String, Double> classes = counts;
    String labelling = labels;
    boolean againstNothing = counts.size() == 1 && kinds.condition().isEmpty();
    if (againstNothing) {
      counts.put(counts.containsKey("none") ? "before" : "none", Collections.max(counts.values()));
      labelling += ", free-label: " + (counts.containsKey("before") ? "before" : "none");
      why.add(
          "With one kind of event, the task is to tell its response from the signal just before it.");
    } else if (counts.size() == 1) {
      Map.Entry<String, NavigableMap<String, Double>> field = kinds.condition().orElseThrow();
      classes = field.getValue();
      labelling += ", label-from: " + PipelineWriter.text(field.getKey());
      why.add(
          "With one kind of event, its field '"
              + field.getKey()
              + "' gives the label. To detect the event itself, put 'free-label: none' in place of 'label-from'.");
    }
    double spacing = Double.isNaN(kinds.spacing()) ? kinds.room() : kinds.spacing();
    double room =
        Math.min(kinds.room() - 0.02, againstNothing ? spacing / 2 : Double.POSITIVE_INFINITY);
    boolean sustained = kinds.duration(0.5) >= 1.5;
    Map<Effect, WindowChoice> cuts = new EnumMap<>(Effect.class);
    if (!againstNothing && (sustained || spacing >= 2.5) && room >= 1) {
      double end = Math.min(Math.min(4, room), sustained ? kinds.duration(0.1) : 0.7 * spacing);
      cuts.put(Effect.RHYTHMS, around(labelling, end >= 2.5 ? 0.5 : 0, Math.max(1, end)));
    }
    if (!sustained || cuts.isEmpty()) {
      cuts.put(Effect.RESPONSE, around(labelling, 0, Math.min(0.8, room)));
      if (room >= 0.8 && cuts.size() == 1 && !againstNothing) {
        cuts.put(Effect.EARLY_RESPONSE, around(labelling, 0, 0.5));
      }
    }
    why.add(
        0,
        "Events mark trials, about "
            + PipelineWriter.number(Math.rint(10 * spacing) / 10)
            + " s apart, so each gets a window.");
    return new StudyDesign(
        why, classes, classes.values().stream().mapToDouble(each -> each).sum(), cuts);
  }

  private static WindowChoice around(String labelling, double start, double latestEnd) {
    double end = Math.max(0.05, Math.floor(20 * latestEnd + 1e-9) / 20);
    return new WindowChoice(
        "{type: events"
            + labelling
            + ", start: "
            + PipelineWriter.number(start)
            + "s, end: "
            + PipelineWriter.number(end)
            + "s}",
        end - start,
        false);
  }

  boolean isUneven() {
    return Collections.max(classes.values()) > 1.5 * Collections.min(classes.values());
  }
}
