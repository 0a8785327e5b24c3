package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.TextDecoding;

/** Streams the lines of a text file through one buffer, whichever way they end. */
final class Lines implements AutoCloseable {
  private final Path file;
  private final TextDecoding in;
  private char[] buffer = new char[1 << 14];
  private int filled;
  private int from;
  private int to = -1;
  private long number;
  private boolean ended;

  Lines(Path file, ReadOptions options) throws IOException {
    this.file = file;
    in = TextDecoding.open(file, options.encoding().orElse(null));
  }

  boolean next() throws IOException {
    boolean afterReturn = to >= 0 && to < filled && buffer[to] == '\r';
    from = Math.min(to + 1, filled);
    to = from;
    if (afterReturn && (to < filled || refill()) && buffer[to] == '\n') {
      from = ++to;
    }
    return toLineEnd();
  }

  /** Adds the next line to this one, for a quoted cell that holds a line break. */
  boolean extend() throws IOException {
    if (isUnfinished()) {
      return false;
    }
    boolean afterReturn = buffer[to++] == '\r';
    if (afterReturn && (to < filled || refill()) && buffer[to] == '\n') {
      to++;
    }
    return toLineEnd();
  }

  private boolean toLineEnd() throws IOException {
    do {
      int at = to;
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      to = at;
    } while (to == filled && refill());
    number++;
    return from < filled;
  }

  private boolean refill() throws IOException {
    if (ended) {
      return false;
    }
    if (filled - from > Limits.LINE_LENGTH) {
      throw new RecordingException(
          file,
          "line " + (number + 1) + " is over the limit of " + Limits.LINE_LENGTH + " characters");
    }
    if (filled == buffer.length) {
      char[] moved =
          from > filled / 2
              ? buffer
              : new char[Math.min(2 * filled, Limits.LINE_LENGTH + (1 << 16))];
      System.arraycopy(buffer, from, moved, 0, filled - from);
      buffer = moved;
      filled -= from;
      to -= from;
      from = 0;
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    ended = count < 0;
    filled += Math.max(count, 0);
    return !ended;
  }

  /** From 1. */
  long number() {
    return number;
  }

  /** Whether the file stops in this line, with no line end. */
  boolean isUnfinished() {
    return to == filled;
  }

  boolean isBlank() {
    int at = from;
    while (at < to && buffer[at] <= ' ') {
      at++;
    }
    return at == to;
  }

  boolean isComment() {
    return from < to && "#%/`".indexOf(buffer[from]) >= 0 && isComment(text(16));
  }

  /** A spreadsheet's error value, such as #DIV/0!, is a cell and no comment. */
  static boolean isComment(String line) {
    return (line.startsWith("#") && !line.matches("(?s)#(N/A|[A-Z/0]+[!?]).*"))
        || line.startsWith("%")
        || line.startsWith("//")
        || line.startsWith("```");
  }

  /** The line, or its start. */
  String text(int longest) {
    return new String(buffer, from, Math.min(longest, to - from));
  }

  void splitInto(Cells cells) {
    cells.split(buffer, from, to);
  }

  RecordingException problem(String problem) {
    return new RecordingException(file, "line " + number + ": " + problem);
  }

  void warnOfEncoding(List<String> warnings) {
    in.guess().ifPresent(guess -> warnings.add(guess + "; --encoding names another code page"));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
