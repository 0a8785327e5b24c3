package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/** A text matrix with one row for each channel, each perhaps after its name. */
final class RowFile {
  private final Path file;
  private final TextLayout layout;
  private final ReadOptions options;
  private final int first;
  private final NumberParser numbers;
  private final List<String> names = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int samples;
  private long missing;

  private RowFile(Path file, TextLayout layout, ReadOptions options, char decimal) {
    this.file = file;
    this.layout = layout;
    this.options = options;
    numbers = new NumberParser(decimal);
    boolean indexed = !layout.header().isEmpty() && layout.header().get(0).isEmpty();
    first = layout.kind(0) == TextLayout.Kind.TEXT || indexed ? 1 : 0;
  }

  /** Rows are usually samples, so only a file that is wider than long is considered. */
  static boolean recognizes(Path file, TextLayout layout, ReadOptions options) throws IOException {
    Optional<String> given = options.find("orientation");
    if (given.isPresent() || (!layout.header().isEmpty() && !layout.hasWeakHeader())) {
      return given.orElse("").equals("rows");
    }
    int width = layout.width();
    long rows = 0;
    try (Lines lines = new Lines(file, options)) {
      while (rows < width && rows <= Limits.CHANNELS && lines.next()) {
        rows +=
            lines.number() < layout.firstDataLine() || lines.isBlank() || lines.isComment() ? 0 : 1;
      }
    }
    return rows < width
        && layout.kind(0) != TextLayout.Kind.CLOCK
        && (layout.kind(0) == TextLayout.Kind.TEXT
            || MatrixShape.channelsInRows(file, rows, width, options.channels().size(), options));
  }

  static Recording open(Path file, TextLayout layout, ReadOptions options, char decimal)
      throws IOException {
    RowFile matrix = new RowFile(file, layout, options, decimal);
    double rate = MatrixShape.rate(file, layout.preamble().rate(), options, matrix.warnings);
    InputFile data = InputFile.scratch(file, matrix::scan);
    try {
      char other = matrix.numbers.otherReading(file, layout.separator());
      if (other == NumberParser.EITHER) {
        return matrix.recording(data, rate);
      }
      data.close();
      return open(file, layout, options, other);
    } catch (RuntimeException e) {
      data.close();
      throw e;
    }
  }

  private Recording recording(InputFile data, double rate) {
    if (samples <= 0) {
      throw new RecordingException(file, "holds no samples");
    }
    if (options.find("orientation").isEmpty() && options.channels().isEmpty() && first == 0) {
      warnings.add(
          "it is wider than long, so each row is taken for a channel; --orientation columns says otherwise");
    }
    if (missing > 0) {
      warnings.add(RowScan.missingSamples(missing));
    }
    List<String> channels =
        layout.kind(0) == TextLayout.Kind.TEXT
            ? names
            : MatrixShape.names(file, names.size(), options);
    return new StoredMatrix(data, 0, samples, new long[] {samples})
        .recording(
            file,
            TextFormat.PLAIN,
            new StoredMatrix.Signals(channels, layout.preamble().unit(), rate),
            List.of(),
            options,
            warnings);
  }

  private void scan(OutputStream out) throws IOException {
    Cells cells = new Cells(layout.separator());
    try (Lines lines = new Lines(file, options)) {
      while (lines.next()) {
        if (lines.number() >= layout.firstDataLine() && !lines.isComment()) {
          lines.splitInto(cells);
          String name = first == 1 ? UserText.tidy(cells.text(0)) : "ch";
          // EEGLAB's export puts the times in a first row with no name.
          boolean times = names.isEmpty() && (name.isEmpty() || PlainColumns.isTime(name));
          if (cells.filled() > 0 && !times) {
            names.add(name);
            Limits.checkChannels(file, names.size());
            channel(lines, cells, out);
          }
        }
      }
      lines.warnOfEncoding(warnings);
    }
  }

  private void channel(Lines lines, Cells cells, OutputStream out) throws IOException {
    if (names.size() == 1) {
      samples = cells.count() - first - (cells.isEmpty(cells.count() - 1) ? 1 : 0);
    }
    if (cells.count() < first + samples || cells.filled() > first + samples) {
      throw lines.problem(
          "it has " + (cells.filled() - first) + " samples, but the first channel has " + samples);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int cell = first; cell < first + samples; cell++) {
      double value = cells.number(cell, numbers);
      if (value == NumberParser.TEXT) {
        throw lines.problem(
            UserText.quote(cells.text(cell)) + " in column " + (cell + 1) + " is not a number");
      }
      boolean finite = Float.isFinite((float) value);
      missing += finite ? 0 : 1;
      out.write(bytes.putFloat(0, finite ? (float) value : Float.NaN).array());
    }
  }
}
