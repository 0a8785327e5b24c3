package org.eegflow.cli.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.eegflow.host.internal.command.Console;
import org.eegflow.pipeline.internal.Progress;

/** Tables that commands print as they work. */
final class Output {
  private Output() {}

  static CsvWriter csv(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
  }

  /** Flushes, and ends the command if the disk is full or the reader has gone. */
  static void flush(Console console) {
    if (console.out().checkError()) {
      throw new UncheckedIOException(
          "standard output is closed or full; the rows are incomplete", new IOException());
    }
  }

  /** No bar where it would be drawn among the rows. */
  @SuppressWarnings("SystemConsoleNull") // Where it is never null, only the bar is lost.
  static Progress progress(Console console) {
    if (System.console() == null) {
      return console;
    }
    return new Progress() {
      @Override
      public void warn(String message) {
        console.warn(message);
      }
    };
  }
}
