package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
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

  public static Proposal of(List<DatasetEntry> dataset, Progress progress) {
    Survey survey = Survey.of(dataset, progress);
    List<String> channels = survey.channels();
    double slowest = survey.rates().getMin();
    if (slowest < LOWEST_RATE) {
      throw new PipelineException(
          "a recording has only "
              + Draft.number(slowest)
              + " samples a second; init needs "
              + Draft.number(LOWEST_RATE));
    }
    double rate = slowest <= HIGHEST_RATE ? slowest : slowest % 256 == 0 ? 256 : 250;
    boolean resampled = survey.rates().getMax() > rate * 1.0005;
    Design design = Design.of(survey, channels.size(), resampled ? 1 / rate : 0);
    String summary = summary(survey, channels, design);

    Draft draft = new Draft();
    draft.say("Written by 'eegflow init' for " + summary);
    draft.say("");
    design.why().forEach(draft::say);
    if (channels.size() < survey.items().get(0).eeg().size()) {
      draft.say("Channels that some recording lacks or marks bad are left out.");
    }
    draft.say(
        "The candidates are the usual choices for such data; 'eegflow methods' lists the others.");
    List<String> resampling =
        resampled ? List.of("{type: resample, rate: " + Draft.number(rate) + "}") : List.of();
    Candidates candidates =
        new Candidates(draft, design, channels, rate, resampling, survey.subjects() > 1);
    design.cuts().forEach(candidates::add);

    List<String> choosing = new ArrayList<>();
    if (design.classes().size() == 2) {
      choosing.add("metric: auc # steadier than accuracy");
    }
    if (design.windows() > 1000) {
      choosing.add("inner-folds: 3 # enough for this many windows");
    }
    String yaml = draft.finish(choosing);
    PipelineFile.parse(yaml, "the pipeline that init wrote");
    return new Proposal(yaml, summary);
  }

  private static String summary(Survey survey, List<String> channels, Design design) {
    DoubleSummaryStatistics rates = survey.rates();
    return counted(survey.items().size(), "recording")
        + (survey.subjects() == 0 ? "" : " of " + counted(survey.subjects(), "subject"))
        + ", with "
        + counted(channels.size(), "EEG channel")
        + " at "
        + Draft.number(rates.getMin())
        + (rates.getMax() > rates.getMin() ? " to " + Draft.number(rates.getMax()) : "")
        + " Hz and the classes "
        + Draft.some(design.classes().keySet())
        + ".";
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
