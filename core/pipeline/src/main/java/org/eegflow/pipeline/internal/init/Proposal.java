package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.file.WindowsEntry;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.pipeline.internal.soundness.StudyCheck;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/**
 * A first pipeline for a dataset. It follows from the channels, rate, events and labels alone,
 * never from the samples, so evaluating it on the same data leaks nothing.
 *
 * @param summary what was seen in the dataset, in one sentence
 */
public record Proposal(String yaml, String summary) {
  private static final double LOWEST_RATE = 40;

  /** No candidate looks above 60 Hz, so faster recordings are resampled to save time. */
  private static final double HIGHEST_RATE = 300;

  public static Proposal of(List<DatasetEntry> entries, Progress progress) {
    DatasetSummary dataset = DatasetSummary.of(entries, progress);
    Proposal proposal =
        SeizurePipeline.propose(dataset)
            .or(() -> SleepPipeline.propose(dataset))
            .orElseGet(() -> general(dataset));
    check(PipelineFile.parse(proposal.yaml(), "the pipeline that init wrote"), entries, progress);
    return proposal;
  }

  private static Proposal general(DatasetSummary dataset) {
    List<String> channels = dataset.channels();
    double slowest = dataset.rates().getMin();
    if (slowest < LOWEST_RATE) {
      throw new PipelineException(
          "a recording has only "
              + PipelineWriter.number(slowest)
              + " samples a second; init needs "
              + PipelineWriter.number(LOWEST_RATE));
    }
    double rate = slowest <= HIGHEST_RATE ? slowest : slowest % 256 == 0 ? 256 : 250;
    boolean resampled = dataset.rates().getMax() > rate * 1.0005;
    StudyDesign design = StudyDesign.of(dataset, channels.size(), resampled ? 1 / rate : 0);
    String summary = summary(dataset, channels, design);

    PipelineWriter writer = new PipelineWriter();
    writer.say("Written by 'eegflow init' for " + summary);
    writer.say("");
    design.why().forEach(writer::say);
    if (channels.size() < dataset.items().get(0).eeg().size()) {
      writer.say("Channels that some recording lacks or marks bad are left out.");
    }
    writer.say(
        "The candidates are the usual choices for such data; 'eegflow methods' lists the others.");
    List<String> resampling =
        resampled
            ? List.of("{type: resample, rate: " + PipelineWriter.number(rate) + "}")
            : List.of();
    List<String> firstFilters = new ArrayList<>(resampling);
    firstFilters.addAll(notches(dataset, design, rate));
    SuggestedMethods candidates =
        new SuggestedMethods(writer, design, channels, rate, firstFilters, dataset.subjects() > 1);
    design.cuts().forEach(candidates::add);

    List<String> choosing = new ArrayList<>();
    if (design.classes().size() == 2) {
      choosing.add("metric: auc # steadier than accuracy");
    }
    if (design.windows() > 1000) {
      choosing.add("inner-folds: 3 # enough for this many windows");
    }
    return new Proposal(writer.finish(choosing), summary);
  }

  /** Warns of what makes the study unsound, as the first window stage cuts it. */
  private static void check(Pipeline pipeline, List<DatasetEntry> entries, Progress progress) {
    WindowsEntry windows = pipeline.classifiers().get(0).candidates().get(0).features().windows();
    WindowStage stage = WindowStage.load(WindowStage.define(windows.settings(), entries.get(0)));
    StudyCheck check = new StudyCheck(entries, Map.of(windows.name(), stage));
    WindowFeed feed = new WindowFeed(List.of(stage), progress);
    feed.start("Checking", entries.size());
    Parallel.map(
        entries.size(),
        i -> {
          check.read(feed, i, batch -> {});
          return i;
        });
    check.findings().forEach(progress::warn);
  }

  /** For the mains that sidecars state. In a lone trial a notch has no time to settle. */
  private static List<String> notches(DatasetSummary dataset, StudyDesign design, double rate) {
    boolean lone = design.cuts().values().stream().anyMatch(StudyDesign.WindowChoice::whole);
    return Arrays.stream(dataset.mains())
        .filter(hertz -> !lone && hertz < 0.49 * rate)
        .mapToObj(hertz -> "{type: notch, frequency: " + PipelineWriter.number(hertz) + "}")
        .toList();
  }

  private static String summary(DatasetSummary dataset, List<String> channels, StudyDesign design) {
    DoubleSummaryStatistics rates = dataset.rates();
    return counted(dataset.items().size(), "recording")
        + (dataset.subjects() == 0 ? "" : " of " + counted(dataset.subjects(), "subject"))
        + ", with "
        + counted(channels.size(), "EEG channel")
        + " at "
        + PipelineWriter.number(rates.getMin())
        + (rates.getMax() > rates.getMin() ? " to " + PipelineWriter.number(rates.getMax()) : "")
        + " Hz and the classes "
        + PipelineWriter.some(design.classes().keySet())
        + ".";
  }

  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
