package org.eegflow.cli.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.eegflow.host.internal.command.Console;
import org.eegflow.pipeline.internal.Progress;

/** Helps commands that print CSV rows as they compute them. */
final class RowOutput {
  private RowOutput() {}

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

  /** Hides the progress bar on a terminal, where it would be drawn among the rows. */
  @SuppressWarnings(
      "SystemConsoleNull") // On JDKs that always have a console, the bar is just hidden.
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
