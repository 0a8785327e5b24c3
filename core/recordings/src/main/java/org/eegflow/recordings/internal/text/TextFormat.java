package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.TextDecoding;

/** Recordings kept as text: device exports, any CSV or TSV, and bare matrices. */
public final class TextFormat implements BuiltInFormat {
  static final String PLAIN = "text";

  @Override
  public boolean recognizes(byte[] head) {
    return TextDecoding.head(head) != null;
  }

  @Override
  public boolean lastResort() {
    return true;
  }

  /** Whether a text file is mostly rows of numbers, unlike a README or a JSON sidecar. */
  public static boolean holdsSamples(Path file) {
    try {
      Excerpt excerpt = Excerpt.read(file, ReadOptions.NONE);
      char separator = excerpt.separator(file, ReadOptions.NONE.with("decimal", "point"));
      long content = excerpt.lines().stream().filter(Excerpt::isContent).count();
      TextLayout layout = new TextLayout(excerpt, separator);
      return UciFile.recognizes(excerpt)
          || (layout.isMostlyValues() && 2L * layout.rows((int) content).size() > content);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    try {
      Excerpt excerpt = Excerpt.read(file, options);
      return UciFile.recognizes(excerpt)
          ? UciFile.open(file, options)
          : open(file, new TextLayout(excerpt, excerpt.separator(file, options)), options);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static Recording open(Path file, TextLayout layout, ReadOptions options)
      throws IOException {
    if (!layout.hasNumbers()) {
      if (DeviceExports.isOpenBci(layout)) {
        List<String> empty =
            List.of("the recording is empty: the file has a header and no samples");
        return new OpenRecording(
            DeviceExports.OPEN_BCI,
            List.of(),
            List.of(),
            List.of(),
            empty,
            wanted -> () -> null,
            () -> {});
      }
      throw new RecordingException(
          file,
          "is text with no rows of numbers, so it is no recording; a dataset table needs a column named 'path'");
    }
    List<String> warnings = new ArrayList<>();
    Optional<ColumnRoles> device = DeviceExports.recognize(file, layout, options, warnings);
    if (device.isEmpty()) {
      device = BrainFlow.recognize(file, layout, options, warnings);
    }
    if (device.isEmpty() && RowFile.recognizes(file, layout, options)) {
      return RowFile.open(file, layout, options, NumberParser.mark(options));
    }
    Limits.checkChannels(file, layout.width());
    ColumnRoles columns =
        device.orElseGet(() -> PlainColumns.of(file, PLAIN, layout, options, warnings));
    return new ColumnFile(file, layout, columns, options, warnings).open();
  }
}
