package org.eegflow.messaging.internal.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** The one table of predictions that commands print and the dashboard offers. */
public final class PredictionCsv {
  private static final int PLACES = 6;
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");

  private final CsvWriter csv;

  /** Writes the header. Rows reach the writer at once; flushing and closing it are the caller's. */
  public PredictionCsv(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    csv.writeRecord("recording", "classifier", "start", "end", "label", "score");
  }

  public void write(Prediction prediction) {
    write(
        prediction.getRecording(),
        prediction.getClassifier(),
        prediction.getStart(),
        prediction.getEnd(),
        prediction.getLabel(),
        prediction.getScore());
  }

  /** A missing label or score leaves its cell empty. */
  public void write(
      String recording,
      String classifier,
      double start,
      double end,
      @Nullable String label,
      @Nullable Double score) {
    csv.writeRecord(
        text(recording),
        text(classifier),
        number(start),
        number(end),
        label == null ? "" : text(label),
        score == null ? "" : number(score));
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String text(String cell) {
    boolean formula =
        !cell.isEmpty()
            && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
            && !NUMBER.matcher(cell).matches();
    return formula ? "'" + cell : cell;
  }

  /** Six decimal places at most, with no exponent; empty if not finite. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return new BigDecimal(value)
        .setScale(PLACES, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
