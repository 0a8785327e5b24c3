package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.sidecar.ChannelList;
import org.eegflow.recordings.internal.table.NumberParser;

/** A text recording with one row for each sample. */
final class ColumnFile {
  private final Path file;
  private final TextLayout layout;
  private final ColumnRoles columns;
  private final ReadOptions options;
  private final List<String> warnings;

  ColumnFile(
      Path file,
      TextLayout layout,
      ColumnRoles columns,
      ReadOptions options,
      List<String> warnings) {
    this.file = file;
    this.layout = layout;
    this.columns = columns;
    this.options = options;
    this.warnings = warnings;
  }

  Recording open() throws IOException {
    if (columns.time == ColumnRoles.NONE) {
      // Fails before a long file is read.
      MatrixShape.rate(file, columns.statedRate, options, new ArrayList<>());
    }
    return open(NumberParser.mark(options));
  }

  private Recording open(char decimal) throws IOException {
    RowScan scan = new RowScan(file, layout, columns, decimal);
    InputFile records = InputFile.scratch(file, out -> scan.scan(options, out));
    return records.into(
        stored -> {
          char other = scan.otherDecimalMark();
          if (other == NumberParser.EITHER) {
            return recording(scan, stored);
          }
          stored.close();
          try {
            return open(other);
          } catch (IOException e) {
            throw InputFile.failure(file, e);
          }
        });
  }

  private Recording recording(RowScan scan, InputFile records) {
    long rows = scan.rows();
    if (rows == 0) {
      throw new RecordingException(file, "holds no samples");
    }
    warnings.addAll(scan.warnings());
    RowTiming timing = new RowTiming(file, columns, rows, warnings);
    scan.partStarts().forEach(row -> timing.addGap(row, 0));
    timing.settle(
        columns.time == ColumnRoles.NONE
            ? null
            : new StoredColumn(records, scan.recordBytes(), scan.timeOffset(), rows),
        columns.counter == ColumnRoles.NONE
            ? null
            : new StoredColumn(records, scan.recordBytes(), scan.counterOffset(), rows),
        options);
    ChannelList channels = new ChannelList(file, options, warnings);
    List<RecordLayout.Run> runs = new ArrayList<>();
    for (ColumnRoles.Signal signal : columns.signals) {
      Scale scale =
          channels.add(
              new Channel(signal.name(), signal.unit(), timing.rate(), rows), Scale.AS_STORED);
      runs.add(
          new RecordLayout.Run((long) Float.BYTES * runs.size(), 1, SampleType.FLOAT32, scale));
    }
    RecordLayout stored = new RecordLayout(0, scan.recordBytes(), runs, false);
    long[] ends = timing.ends();
    return new OpenRecording(
        columns.format,
        channels.finish(),
        Stream.concat(
                scan.runs().stream().flatMap(timing::events),
                scan.stimulations().stream().map(timing::placed))
            .toList(),
        timing.segments(),
        warnings,
        wanted -> stored.reader(records, ends, wanted),
        records::close);
  }
}
