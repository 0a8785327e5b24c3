package org.eegflow.cli.internal.study;

import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.schemas.Episode;

/** What commands tell a person about episodes. */
public final class EpisodeText {
  public static final String NO_DETECTOR =
      "the model's pipeline has no 'episodes' section, so only technical episodes can be found";

  private EpisodeText() {}

  /** Such as {@code bed-7: electrode-flat (Cz) from 20 s to 60 s}. */
  public static String describe(Episode episode) {
    return episode.getRecording()
        + ": "
        + episode.getLabel()
        + (episode.getChannels().isEmpty()
            ? ""
            : " (" + String.join(", ", episode.getChannels()) + ")")
        + " from "
        + PredictionCsv.number(episode.getStart())
        + " s"
        + (episode.getClosed()
            ? " to " + PredictionCsv.number(episode.getEnd()) + " s"
            : ", still open")
        + (episode.getUnfamiliar() == null ? "" : "; unfamiliar: " + episode.getUnfamiliar());
  }
}
