package org.eegflow.messaging.internal.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import org.eegflow.schemas.Episode;

/** The one table of episodes that commands print. A row stands for a closed episode. */
public final class EpisodeCsv {
  private final CsvWriter csv;

  /** Writes the header. Rows reach the writer at once; flushing and closing it are the caller's. */
  public EpisodeCsv(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    csv.writeRecord("recording", "detector", "start", "end", "label", "score");
  }

  public void write(Episode episode) {
    csv.writeRecord(
        PredictionCsv.text(episode.getRecording()),
        PredictionCsv.text(episode.getDetector()),
        PredictionCsv.number(episode.getStart()),
        PredictionCsv.number(episode.getEnd()),
        PredictionCsv.text(episode.getLabel()),
        episode.getScore() == null ? "" : PredictionCsv.number(episode.getScore()));
  }
}
