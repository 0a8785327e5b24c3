package org.eegflow.recordings.internal.text;

import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.ReadAhead;

/** The time stamps or counts of a parsed file, read back from its records. */
final class StoredColumn {
  /** Takes the change from one row with a value to the next, and how many rows apart they are. */
  interface StepVisitor {
    void visit(long row, double change, long rows);
  }

  interface ValueVisitor {
    void visit(long row, double value);
  }

  private final InputFile records;
  private final int recordBytes;
  private final int offset;
  private final long rows;

  StoredColumn(InputFile records, int recordBytes, int offset, long rows) {
    this.records = records;
    this.recordBytes = recordBytes;
    this.offset = offset;
    this.rows = rows;
  }

  /** Not finite where the cell had no value. */
  double at(long row) {
    return records.read(row * recordBytes + offset, Double.BYTES).getDouble();
  }

  void forEachValue(ValueVisitor visitor) {
    ReadAhead ahead = new ReadAhead(records, 1 << 16);
    for (long row = 0; row < rows; row++) {
      double value = ahead.at(row * recordBytes + offset, Double.BYTES).getDouble();
      if (Double.isFinite(value)) {
        visitor.visit(row, value);
      }
    }
  }

  void forEachStep(StepVisitor visitor) {
    double[] last = {0};
    long[] lastRow = {-1};
    forEachValue(
        (row, value) -> {
          if (lastRow[0] >= 0) {
            visitor.visit(row, value - last[0], row - lastRow[0]);
          }
          last[0] = value;
          lastRow[0] = row;
        });
  }
}
