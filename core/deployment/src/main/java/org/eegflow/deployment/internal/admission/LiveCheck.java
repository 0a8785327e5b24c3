package org.eegflow.deployment.internal.admission;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Tries a model against the recordings that are flowing just now. */
final class LiveCheck {
  private static final Duration RECENT = Duration.ofSeconds(10);

  /** Of a partition that is filling fast, this many blocks are enough to know its recordings. */
  private static final long MOST_BLOCKS = 500;

  /** A recording that the model cannot take, and whether the present model can. */
  record Misfit(String reason, boolean answeredNow) {}

  private LiveCheck() {}

  static List<Misfit> misfits(
      KafkaAccess kafka, Deployments deployments, Model model, @Nullable String subject) {
    Admission admission = new Admission(deployments);
    List<Misfit> misfits = new ArrayList<>();
    for (Source source : flowing(kafka)) {
      Optional<Deployment> now = admission.route(source);
      boolean affected =
          subject == null
              ? now.map(Deployment::getSubject).isEmpty()
              : subject.equals(source.subject());
      Optional<String> reason =
          affected
              ? Admission.refusal(model.stages(StageInfo.Kind.WINDOWS), source)
              : Optional.empty();
      if (reason.isPresent()) {
        misfits.add(
            new Misfit(
                reason.get(), now.isPresent() && admission.refusal(now.get(), source).isEmpty()));
      }
    }
    return misfits;
  }

  private static Collection<Source> flowing(KafkaAccess kafka) {
    List<Long> from = new ArrayList<>();
    try (Admin admin = kafka.admin()) {
      List<Long> recent = Topics.since(admin, Topics.SAMPLES, RECENT);
      List<Long> ends = Topics.ends(admin, Topics.SAMPLES);
      for (int partition = 0; partition < recent.size(); partition++) {
        from.add(Math.max(recent.get(partition), ends.get(partition) - MOST_BLOCKS));
      }
    }
    Map<RunStates.Key, Source> open = new LinkedHashMap<>();
    try (Subscription samples = Subscription.from(kafka, Topics.SAMPLES, from)) {
      samples.readToEnd(
          SampleBlock.class,
          block -> {
            RunStates.Key key = new RunStates.Key(block.getRecording(), block.getRun());
            if (block.getLast()) {
              open.remove(key);
            } else if (block.getScope().isEmpty() && block.getSamples().hasRemaining()) {
              open.put(
                  key,
                  new Source(
                      block.getRecording(),
                      block.getSubject(),
                      null,
                      block.getChannels(),
                      block.getRate()));
            }
          });
    }
    return open.values();
  }
}
