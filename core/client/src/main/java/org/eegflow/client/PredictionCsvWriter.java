package org.eegflow.client;

import java.io.Writer;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.Classification;
import org.eegflow.schemas.Prediction;

/**
 * Writes the CSV of {@code eegflow predict}: {@code recording,classifier,start,end,label,score}. It
 * needs no Kafka. A failure to write throws {@link java.io.UncheckedIOException}.
 */
public final class PredictionCsvWriter {
  private final PredictionCsv csv;

  /** Writes the header. Rows reach the writer at once; the caller flushes and closes it. */
  public PredictionCsvWriter(Writer out) {
    csv = new PredictionCsv(out);
  }

  /** Writes a row for a prediction made in this process. */
  public void write(Classification row) {
    csv.write(
        row.recording(),
        row.classifier(),
        row.start(),
        row.end(),
        row.label().orElse(null),
        row.score().isPresent() ? row.score().getAsDouble() : null);
  }

  /** Writes a row for a prediction from Kafka. */
  public void write(Prediction row) {
    csv.write(row);
  }
}
