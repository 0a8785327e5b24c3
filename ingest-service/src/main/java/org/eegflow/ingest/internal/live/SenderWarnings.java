package org.eegflow.ingest.internal.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.eegflow.deployment.internal.admission.Admission;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * What a live sender is told beside its receipt: that no deployed model takes its samples, and what
 * the stages have reported of its run. Safe for many threads.
 */
public final class SenderWarnings {
  private static final int RUNS_KEPT = 2048;
  private static final int REPORTS_KEPT = 8;
  private static final int SIGNALS_KEPT = 256;

  private final Map<RunStates.Key, List<String>> reports = new LinkedHashMap<>();
  private final Map<Source, List<String>> bySignal = new HashMap<>();
  private @Nullable Admission admission;
  private @Nullable Catalog followed;

  /** Loads the deployed window stages if they have changed. Call it from one thread. */
  public void follow(Deployments deployments) {
    Catalog catalog = deployments.refresh();
    if (!catalog.equals(followed)) {
      Admission next = new Admission(deployments);
      followed = catalog;
      use(null);
      try {
        next.loadStages();
      } catch (KafkaException e) {
        followed = null;
        throw e;
      }
      use(next);
    }
  }

  private synchronized void use(@Nullable Admission next) {
    admission = next;
    bySignal.clear();
  }

  /** Keeps a stage's report for the next answer to its run. */
  public synchronized void add(DeadLetter letter) {
    List<String> its =
        reports.computeIfAbsent(
            new RunStates.Key(letter.getRecording(), letter.getRun()), key -> new ArrayList<>());
    if (its.size() < REPORTS_KEPT && !its.contains(letter.getReason())) {
      its.add(letter.getReason());
    }
    if (reports.size() > RUNS_KEPT) {
      reports.remove(reports.keySet().iterator().next());
    }
  }

  /** It asks no broker. A report is given once; a refusal, for every block that it concerns. */
  synchronized List<String> take(SampleBlock block) {
    List<String> warnings = new ArrayList<>();
    Admission deployed = admission;
    if (deployed != null && block.getSamples().hasRemaining()) {
      if (bySignal.size() >= SIGNALS_KEPT) {
        bySignal.clear();
      }
      Source signal =
          new Source("this source", block.getSubject(), null, block.getChannels(), block.getRate());
      warnings.addAll(bySignal.computeIfAbsent(signal, deployed::warnings));
    }
    List<String> reported = reports.remove(new RunStates.Key(block.getRecording(), block.getRun()));
    if (reported != null) {
      warnings.addAll(reported);
    }
    return warnings;
  }
}
