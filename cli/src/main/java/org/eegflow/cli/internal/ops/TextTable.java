package org.eegflow.cli.internal.ops;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eegflow.messaging.internal.Printable;
import org.jspecify.annotations.Nullable;

/** A table for the terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    rows.add(List.of(headings));
  }

  /** A cell with nothing in it shows a dash. */
  void add(@Nullable Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> Objects.toString(cell, ""))
            .map(text -> text.isEmpty() ? "-" : Printable.of(text))
            .toList());
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
