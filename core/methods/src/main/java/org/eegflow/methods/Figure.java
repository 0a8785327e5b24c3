package org.eegflow.methods;

import java.util.List;

/**
 * A picture as data; the report draws it.
 *
 * @param values {@code [row][column]}: a row is a line, a series of bars or a row of the map. For
 *     {@link Kind#POINTS} a row is a series of alternating x and y, and there are no columns
 */
public record Figure(
    Kind kind,
    String title,
    String columnAxis,
    String valueAxis,
    List<String> rows,
    List<String> columns,
    double[][] values) {
  /** How the values are drawn. */
  public enum Kind {
    LINES,
    BARS,
    MAP,
    POINTS
  }
}
