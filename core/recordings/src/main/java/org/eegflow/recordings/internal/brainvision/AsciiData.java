package org.eegflow.recordings.internal.brainvision;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;

/**
 * Converts BrainVision's text data to a scratch file of floats in the same order. A line may be a
 * whole channel, so the text is read by cell, not by line.
 */
final class AsciiData {
  private static final String SECTION = "ASCII Infos";
  private static final int LONGEST_CELL = 256;

  private final Path file;
  private final List<String> names;
  private final boolean vectorized;
  private final long skipLines;
  private final long skipColumns;
  private final boolean decimalComma;
  private final List<String> warnings;
  private final StringBuilder cell = new StringBuilder();
  private final ByteBuffer value = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN);
  private long line = 1;
  private long column;
  private long rows;
  private long width;
  private int wordsInName = 1;

  private AsciiData(
      IniFile header, Path file, List<String> names, boolean vectorized, List<String> warnings) {
    this.file = file;
    this.names = names;
    this.vectorized = vectorized;
    this.warnings = warnings;
    skipLines = header.count(SECTION, "SkipLines");
    skipColumns = header.count(SECTION, "SkipColumns");
    decimalComma = header.choice(SECTION, "DecimalSymbol", ".", ",").equals(",");
    width = vectorized ? 0 : names.size();
  }

  static InputFile convert(
      IniFile header, Path file, List<String> names, boolean vectorized, List<String> warnings) {
    AsciiData text = new AsciiData(header, file, names, vectorized, warnings);
    try (InputStream in = InputFile.stream(file)) {
      return InputFile.scratch(file, out -> text.copy(in, out));
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    int previous = 0;
    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
      for (int i = 0; i < length; i++) {
        int next = buffer[i] & 0xff;
        if (next != '\n' || previous != '\r') {
          take((char) next, out);
        }
        previous = next;
      }
    }
    if (!vectorized && rows > 0 && column > 0 && values() + Math.min(1, cell.length()) < width) {
      warnings.add("truncated: the last line of the data file is incomplete");
    } else {
      take('\n', out);
    }
    if (vectorized && rows != names.size()) {
      throw new RecordingException(
          file, "it has " + rows + " lines of samples for " + names.size() + " channels");
    }
  }

  private void take(char next, OutputStream out) throws IOException {
    boolean endOfLine = next == '\n' || next == '\r';
    if (endOfLine || next == ' ' || next == '\t' || next == ';' || (next == ',' && !decimalComma)) {
      endCell(out);
    } else if (line > skipLines) {
      if (cell.length() == LONGEST_CELL) {
        throw notANumber();
      }
      cell.append(next);
    }
    if (endOfLine) {
      endLine();
    }
  }

  private void endCell(OutputStream out) throws IOException {
    if (cell.isEmpty()) {
      return;
    }
    if (column >= skipped()) {
      String text = cell.toString().replace("ï»¿", "");
      double number = HeaderText.number(text);
      if (Double.isNaN(number) && !text.equalsIgnoreCase("NaN")) {
        throw notANumber();
      }
      out.write(value.putFloat(0, (float) number).array(), value.arrayOffset(), 4);
    }
    column++;
    cell.setLength(0);
  }

  private void endLine() {
    if (column > 0) {
      width = width == 0 ? values() : width;
      if (values() != width || width <= 0) {
        throw new RecordingException(
            file,
            "line %d has %d values where %d were expected; see SkipLines, SkipColumns and"
                    .formatted(line, Math.max(0, values()), Math.max(1, width))
                + " DecimalSymbol in the header");
      }
      rows++;
    }
    line++;
    column = 0;
  }

  private long values() {
    return column - skipped();
  }

  /** The skipped column of a vectorized file is the channel's name, which may hold spaces. */
  private long skipped() {
    if (!vectorized || skipColumns == 0 || rows >= names.size()) {
      return skipColumns;
    }
    if (column == 0) {
      String[] words = names.get((int) rows).strip().split(" +", -1);
      wordsInName = words[0].contentEquals(cell) ? words.length : 1;
    }
    return skipColumns + wordsInName - 1;
  }

  private RecordingException notANumber() {
    return new RecordingException(
        file,
        "line %d, column %d is not a number; see DataFormat, SkipLines and SkipColumns in the header"
            .formatted(line, column + 1));
  }
}
