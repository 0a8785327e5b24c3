package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.events.SleepStages;

/** Separates events that name a condition from others, such as fixation crosses and rests. */
final class EventKinds {
  // The numbers are GDF's codes for idling, eye movement, a rejected trial, a new run and a hidden
  // cue.
  private static final Pattern HOUSEKEEPING =
      Pattern.compile(
          "(?i)|boundary|-99|rt|276|277|783|1023|1072|32766|(sleep )?stage \\?|\\?|unscored|movement( time)?|/muse/(elements|event)/.*"
              + "|(new segment|comment|response|syncstatus|sync on|time 0|bad interval|edge|bad(?=[_ ])|impedance|recording|button|keypress)(?![a-z]).*"
              + "|.*(reject|artifact|artefact).*");
  private static final Set<String> NO_CONDITIONS =
      Set.of(
          "epoch",
          "sample",
          "channel",
          "channels",
          "confidence",
          "block",
          "run",
          "trial",
          "session",
          "duration");
  private static final int FEWEST_TRIALS = 5;
  private static final int MOST_CLASSES = 12;

  /** An event that lasts this long is a state, and a few of them are enough. */
  static final double STATE_SECONDS = 10;

  private final DatasetSummary dataset;
  private final NavigableMap<String, List<Event>> chosen = new TreeMap<>();
  private final List<String> leftOut = new ArrayList<>();

  EventKinds(DatasetSummary dataset) {
    this.dataset = dataset;
    dataset.items().stream()
        .flatMap(item -> item.events().stream())
        .forEach(
            event ->
                chosen.computeIfAbsent(event.text().strip(), text -> new ArrayList<>()).add(event));
    drop("no condition", text -> HOUSEKEEPING.matcher(text).matches());
    Set<String> stages = SleepStages.among(chosen.keySet());
    if (stages.size() > 1 && stages.stream().anyMatch(this::isState)) {
      drop("no sleep stage", text -> !stages.contains(text));
    }
    int most = chosen.values().stream().mapToInt(List::size).max().orElse(0);
    boolean sparse = !(spacing() < 2 * STATE_SECONDS);
    drop(
        "rare",
        text ->
            !isState(text)
                && !(sparse && most < 4 * FEWEST_TRIALS)
                && count(text) < Math.max(FEWEST_TRIALS, most / 50));
    drop("comes with every trial", this::accompaniesEveryTrial);
    List<String> commonest =
        chosen.keySet().stream()
            .sorted(Comparator.comparing(this::count).reversed())
            .limit(MOST_CLASSES)
            .toList();
    drop("over " + MOST_CLASSES + " classes", text -> !commonest.contains(text));
  }

  private void drop(String why, Predicate<String> unwanted) {
    List<String> texts = chosen.keySet().stream().filter(unwanted).toList();
    if (!texts.isEmpty()) {
      leftOut.add(PipelineWriter.some(texts) + " (" + why + ")");
      texts.forEach(chosen::remove);
    }
  }

  private List<Event> events(String text) {
    return chosen.getOrDefault(text, List.of());
  }

  private int count(String text) {
    return events(text).size();
  }

  private boolean isState(String text) {
    return events(text).stream().mapToDouble(Event::duration).sum() >= 2 * STATE_SECONDS
        && events(text).stream().anyMatch(event -> event.duration() >= STATE_SECONDS);
  }

  /**
   * A fixation cross or a rest comes once for each cue of the other kinds, and never twice running.
   */
  private boolean accompaniesEveryTrial(String text) {
    int[] cues =
        chosen.keySet().stream()
            .mapToInt(this::count)
            .filter(count -> count < 0.8 * count(text))
            .toArray();
    double share = (double) count(text) / Math.max(1, IntStream.of(cues).sum());
    long repeats =
        consecutivePairs()
            .filter(pair -> pair.stream().allMatch(event -> event.text().strip().equals(text)))
            .count();
    return !isState(text)
        && cues.length >= 2
        && share > 0.8
        && share < 1.3
        && 10 * repeats < count(text);
  }

  private List<Event> chosenIn(DatasetSummary.Item item) {
    return item.events().stream()
        .filter(event -> chosen.containsKey(event.text().strip()))
        .toList();
  }

  /** Each chosen event with the next one of its recording. */
  private Stream<List<Event>> consecutivePairs() {
    return dataset.items().stream()
        .map(this::chosenIn)
        .flatMap(
            events ->
                IntStream.range(1, events.size()).mapToObj(i -> events.subList(i - 1, i + 1)));
  }

  /** The seconds in an epoch if the events are a hypnogram, by name or as numbers; else NaN. */
  double sleepEpoch() {
    boolean named =
        chosen.keySet().stream().anyMatch(text -> text.matches("(?i).*(sleep|stage|rem|n[123]).*"))
            || !SleepStages.among(chosen.keySet()).isEmpty();
    boolean coded =
        chosen.size() > 2 && chosen.keySet().stream().allMatch(text -> text.matches("-?\\d"));
    return named || coded
        ? SleepStages.epoch(
            chosen.values().stream().flatMap(List::stream).mapToDouble(Event::duration).toArray())
        : Double.NaN;
  }

  /** The events that name a condition, by their text. */
  NavigableMap<String, List<Event>> chosen() {
    return chosen;
  }

  List<String> leftOut() {
    return leftOut;
  }

  /** The usual seconds from one event to the next; NaN if no recording has two. */
  double spacing() {
    return DatasetSummary.quantile(
        consecutivePairs().mapToDouble(pair -> pair.get(1).onset() - pair.get(0).onset()).toArray(),
        0.5);
  }

  double duration(double share) {
    return DatasetSummary.quantile(
        chosen.values().stream().flatMap(List::stream).mapToDouble(Event::duration).toArray(),
        share);
  }

  /** The seconds that nearly every event has before its recording or epoch ends. */
  double room() {
    return DatasetSummary.quantile(
        dataset.items().stream()
            .flatMapToDouble(
                item ->
                    chosenIn(item).stream().mapToDouble(event -> item.secondsAfter(event.onset())))
            .filter(room -> room > 0)
            .toArray(),
        0.15);
  }

  /** A field that sorts the events into a few large groups, with the size of each. */
  Optional<Map.Entry<String, NavigableMap<String, Double>>> condition() {
    NavigableMap<String, NavigableMap<String, Double>> fields = new TreeMap<>();
    List<Event> all = chosen.values().stream().flatMap(List::stream).toList();
    for (Event event : all) {
      event
          .attributes()
          .forEach(
              (name, value) ->
                  fields
                      .computeIfAbsent(name, key -> new TreeMap<>())
                      .merge(value, 1.0, Double::sum));
    }
    return fields.entrySet().stream()
        .filter(field -> !NO_CONDITIONS.contains(field.getKey().toLowerCase(Locale.ROOT)))
        .filter(field -> field.getValue().size() >= 2 && field.getValue().size() <= MOST_CLASSES)
        .filter(
            field ->
                Collections.min(field.getValue().values())
                    >= Math.max(FEWEST_TRIALS, all.size() / 50.0))
        .min(Comparator.comparingInt(field -> field.getValue().size()));
  }
}
