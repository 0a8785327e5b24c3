package org.eegflow.recordings.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.internal.table.UserText;

/** A MATLAB value. Arrays are in MATLAB's order, the first index running fastest. */
sealed interface MatValue {

  /**
   * Its numbers are not in memory but in a scratch file, as 32-bit floats from {@code position}.
   *
   * @param first the first number, in full precision
   */
  record Numeric(int[] dimensions, long position, double first) implements MatValue {
    long size() {
      return MatValue.size(dimensions);
    }

    @Override
    public double number() {
      return size() == 1 ? first : Double.NaN;
    }

    @Override
    public String text() {
      if (!Double.isFinite(number())) {
        return "";
      }
      return first == (long) first ? Long.toString((long) first) : UserText.number(first);
    }
  }

  /** A character array, a string a row. */
  record Chars(List<String> rows) implements MatValue {
    static Chars of(String characters, int rowCount) {
      if (rowCount < 2 || characters.length() % rowCount != 0) {
        return new Chars(List.of(UserText.tidy(characters)));
      }
      List<String> rows = new ArrayList<>();
      for (int row = 0; row < Math.min(rowCount, characters.length()); row++) {
        StringBuilder text = new StringBuilder();
        for (int at = row; at < characters.length(); at += rowCount) {
          text.append(characters.charAt(at));
        }
        rows.add(UserText.tidy(text.toString()));
      }
      return new Chars(rows);
    }

    @Override
    public String text() {
      return rows.size() == 1 ? rows.get(0) : "";
    }

    @Override
    public List<String> texts() {
      return rows;
    }
  }

  record Cell(List<MatValue> items) implements MatValue {
    /** An empty array, or a kind of value that no recording needs. */
    static final MatValue EMPTY = new Cell(List.of());

    @Override
    public double number() {
      return items.size() == 1 ? items.get(0).number() : Double.NaN;
    }

    @Override
    public String text() {
      return items.size() == 1 ? items.get(0).text() : "";
    }

    @Override
    public List<String> texts() {
      return items.stream().map(MatValue::text).toList();
    }
  }

  /** A struct array: each field has a value for every element. A file's variables make one too. */
  record Struct(Map<String, List<MatValue>> fields) implements MatValue {
    @Override
    public List<MatValue> each(String field) {
      return fields.getOrDefault(field, List.of());
    }
  }

  /** NaN unless this is one number. */
  default double number() {
    return Double.NaN;
  }

  /** Empty unless this is one string or number. */
  default String text() {
    return "";
  }

  default List<String> texts() {
    return List.of();
  }

  /** A field of every element of a struct array. */
  default List<MatValue> each(String field) {
    return List.of();
  }

  default MatValue field(String name) {
    return field(name, 0);
  }

  default MatValue field(String name, int element) {
    return element < each(name).size() ? each(name).get(element) : Cell.EMPTY;
  }

  /** The number of elements, or Long.MAX_VALUE if no file could hold them. */
  static long size(int[] dimensions) {
    double size = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
    return size > 1e15 || Arrays.stream(dimensions).anyMatch(side -> side < 0)
        ? Long.MAX_VALUE
        : (long) size;
  }
}
