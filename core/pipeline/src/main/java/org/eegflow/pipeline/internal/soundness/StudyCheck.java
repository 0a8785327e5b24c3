package org.eegflow.pipeline.internal.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/** Watches a dataset being cut, and then says what makes a study of it unsound. */
public final class StudyCheck {
  /** Landmarks over all recordings, at about 45 bytes each. */
  private static final int MOST_LANDMARKS = 1_000_000;

  private static final int FEWEST_LANDMARKS_EACH = 256;

  /** Smaller losses of windows or time go unmentioned, as nearly every study has some. */
  private static final double NOTABLE_SHARE = 0.05;

  private static final int LISTED = 8;

  private final List<DatasetEntry> recordings;
  private final Map<String, WindowStage> stages;
  private final List<Seen> seen;

  /** {@code stages} are by name, in the order in which the feed has them. */
  public StudyCheck(List<DatasetEntry> recordings, Map<String, WindowStage> stages) {
    this.recordings = recordings;
    this.stages = stages;
    seen = IntStream.range(0, recordings.size()).mapToObj(Seen::new).toList();
  }

  /** Cuts one recording and passes on its windows. Each recording may have a thread of its own. */
  public void read(WindowFeed feed, int recording, Consumer<List<List<Window>>> windows) {
    Seen own = seen.get(recording);
    feed.cut(
        recordings.get(recording),
        new WindowFeed.Handler<Void>() {
          @Override
          public void observe(Source source, Block block) {
            own.add(source, block);
          }

          @Override
          public List<Void> handle(List<List<Window>> batch) {
            own.add(batch);
            windows.accept(batch);
            return List.of();
          }
        });
  }

  /** Whole sentences, once every recording has been read. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    copies().ifPresent(findings::add);
    List<List<String>> byStage =
        IntStream.range(0, stages.size()).mapToObj(this::findings).toList();
    List<String> names = List.copyOf(stages.keySet());
    for (int s = 0; s < names.size(); s++) {
      for (String finding : byStage.get(s)) {
        boolean common = byStage.stream().allMatch(own -> own.contains(finding));
        findings.add(common ? finding : finding + " (windows '" + names.get(s) + "')");
      }
    }
    return findings.stream().distinct().toList();
  }

  private Optional<String> copies() {
    List<String> pairs =
        Copies.among(seen.stream().map(each -> each.landmarks).toList()).stream()
            .map(this::describe)
            .toList();
    return pairs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The same samples appear under two names, so they count twice, and scores are too high if a split parts them: "
                + some(pairs, "; ")
                + ".");
  }

  private String describe(Copies.Copy copy) {
    double rate = seen.get(copy.first()).rate;
    return String.format(
        Locale.ROOT,
        "%s from about %.0f to %.0f s is %s from %.0f s",
        recordings.get(copy.first()).name(),
        copy.from() / rate,
        Math.ceil(copy.to() / rate),
        recordings.get(copy.second()).name(),
        (copy.from() + copy.shift()) / seen.get(copy.second()).rate);
  }

  private List<String> findings(int stage) {
    List<Coverage.Totals> each = seen.stream().map(own -> own.stages.get(stage).totals()).toList();
    Coverage.Totals all = each.stream().reduce(Coverage.Totals.NONE, Coverage.Totals::plus);
    Map<String, Integer> labels = countLabels(stage);
    List<String> findings = new ArrayList<>();
    MeasuredLabels.finding(labels).ifPresent(findings::add);
    if (all.markedBad() > 0) {
      findings.add(
          all.markedBad()
              + " window(s) overlap a stretch marked bad, and are neither trained on nor scored, in "
              + where(each, own -> own.markedBad() > 0)
              + ". To make such a mark a class, name it in the cut's 'labels'.");
    }
    if (all.dropped() > NOTABLE_SHARE * all.possible()) {
      findings.add(
          all.dropped()
              + " of "
              + all.possible()
              + " labelled windows are lost to "
              + (all.gaps() > 0 ? all.gaps() + " gap(s) or to " : "")
              + "dropped samples, in "
              + where(each, own -> own.dropped() > 0)
              + ". If the dropouts are short, 'bridge: 100ms' beside 'cut' fills those up to that length.");
    }
    unscored(all, labels.keySet()).ifPresent(findings::add);
    return findings;
  }

  private static Optional<String> unscored(Coverage.Totals all, Set<String> scored) {
    List<String> vanished =
        all.unscored().entrySet().stream()
            .filter(each -> each.getValue() > 0 && !scored.contains(each.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    if (vanished.isEmpty() && all.unscoredSeconds() <= NOTABLE_SHARE * all.labelledSeconds()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%.0f of %.0f labelled seconds (%.0f%%) are in no scored window%s. %s",
            all.unscoredSeconds(),
            all.labelledSeconds(),
            100 * all.unscoredSeconds() / all.labelledSeconds(),
            vanished.isEmpty() ? "" : ", and none has the label " + some(vanished, ", "),
            2 * all.straddling() >= all.unscoredSeconds()
                ? "Windows that straddle a change have no label; shorten them, or give the cut 'label-by: majority'."
                : "Recordings, or the stretches between their gaps, are too short to fill a window."));
  }

  /** How often each label was given: to a subject that has one label, else to a trial or file. */
  private Map<String, Integer> countLabels(int stage) {
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, List<String>> bySubject = new HashMap<>();
    for (int r = 0; r < recordings.size(); r++) {
      DatasetEntry entry = recordings.get(r);
      List<String> labels = seen.get(r).stages.get(stage).trialLabels();
      bySubject
          .computeIfAbsent(
              Objects.requireNonNullElse(entry.subject(), entry.name()), key -> new ArrayList<>())
          .addAll(labels);
    }
    for (List<String> labels : bySubject.values()) {
      Set<String> distinct = new HashSet<>(labels);
      (distinct.size() == 1 ? distinct : labels)
          .forEach(label -> counts.merge(label, 1, Integer::sum));
    }
    return counts;
  }

  private String where(List<Coverage.Totals> each, Predicate<Coverage.Totals> affected) {
    return some(
        IntStream.range(0, each.size())
            .filter(r -> affected.test(each.get(r)))
            .mapToObj(r -> recordings.get(r).name())
            .toList(),
        ", ");
  }

  private static String some(List<String> items, String separator) {
    String first = items.stream().limit(LISTED).collect(Collectors.joining(separator));
    return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
  }

  /** What one recording held. Blocks and windows may come at once, and touch different fields. */
  private final class Seen {
    private final Landmarks landmarks;
    private final List<Coverage> stages;
    private double rate;

    Seen(int recording) {
      int most = Math.max(FEWEST_LANDMARKS_EACH, MOST_LANDMARKS / recordings.size());
      landmarks = new Landmarks(recording, most);
      String label = recordings.get(recording).label();
      stages =
          StudyCheck.this.stages.values().stream()
              .map(stage -> new Coverage(stage, label))
              .toList();
    }

    void add(Source source, Block block) {
      rate = source.rate();
      if (recordings.size() > 1) {
        landmarks.add(block);
      }
      double end = (block.firstSample() + block.length()) / rate;
      stages.forEach(stage -> stage.addSignal(block.firstSample() / rate, end, block.events()));
    }

    void add(List<List<Window>> batch) {
      for (int s = 0; s < stages.size(); s++) {
        for (Window window : batch.get(s)) {
          stages.get(s).addWindow(window.info());
        }
      }
    }
  }
}
