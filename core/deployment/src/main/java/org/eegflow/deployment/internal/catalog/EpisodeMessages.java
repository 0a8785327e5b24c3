package org.eegflow.deployment.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.schemas.Episode;

/** Makes the message for a change of an episode, for the stream and for files alike. */
public final class EpisodeMessages {
  /** Values of {@code closedBy}. */
  public static final String RUN_END = "run-end";

  public static final String SWAP = "swap";

  private EpisodeMessages() {}

  /**
   * Fills in what the change says, and the id.
   *
   * @param about has the recording, run, detector and name
   * @param since the generation that started the stage, which sets a second answer to the same
   *     samples apart
   */
  public static Episode of(Episode.Builder about, long since, EpisodeChange change) {
    EpisodeSpan span = change.span();
    boolean technical = Double.isNaN(span.peak());
    // The clock tells apart the takes of a source that names no run.
    String identity =
        String.join(
            "\n",
            about.getRecording(),
            about.getRun(),
            String.valueOf(about.getName()),
            about.getDetector(),
            span.label(),
            since + " " + span.start() + " " + span.clockMicros(),
            technical ? String.join(",", span.channels()) : "");
    return Episode.newBuilder(about)
        .setId(UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString())
        .setClosed(change.closed())
        .setLabel(span.label())
        .setStart(span.start())
        .setEnd(span.end())
        .setClockMicros(span.clockMicros())
        .setScore(technical ? null : span.peak())
        .setChannels(span.channels())
        .setUnfamiliar(span.unfamiliar())
        .build();
  }
}
