package org.eegflow.recordings.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each column of a text recording is for. Filled in once, by the class that recognises the
 * format.
 */
final class ColumnRoles {
  static final int NONE = -1;

  record Signal(int column, String name, String unit) {}

  /** A label holds over its rows, and 0 is a label too; a marker of 0 means nothing happened. */
  record Marks(int column, boolean label) {}

  final String format;
  final List<Signal> signals = new ArrayList<>();
  final List<Marks> marks = new ArrayList<>();
  @Nullable Stimulations stimulations;
  int time = NONE;

  /** The length in seconds of the time column's unit; NaN if the file does not say. */
  double timeUnit = Double.NaN;

  int counter = NONE;

  /** Whether the counter is a device's, which starts again every second or so. */
  boolean counterWraps;

  /** Columns such as a trial's number, whose every change starts a new segment. */
  final List<Integer> parts = new ArrayList<>();

  double statedRate = Double.NaN;

  /** The rates that the device is built for. */
  List<Double> nominalRates = List.of();

  /** Whether the time stamps, not the rows, tell when a marker came. */
  boolean marksByStamp;

  /** Whether rows with no sample carry events between the samples. */
  boolean eventRows;

  long firstLine;

  ColumnRoles(String format, TextLayout layout) {
    this.format = format;
    firstLine = layout.firstDataLine();
  }

  /** Signals in consecutive columns. */
  void addSignals(int first, List<String> names, String unit) {
    for (int i = 0; i < names.size(); i++) {
      signals.add(new Signal(first + i, names.get(i), unit));
    }
  }
}
