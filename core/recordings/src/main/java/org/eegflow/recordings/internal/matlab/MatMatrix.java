package org.eegflow.recordings.internal.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.table.UserText;
import org.eegflow.recordings.internal.text.MatrixShape;
import org.eegflow.recordings.internal.text.StoredMatrix;

/** A matrix in a MAT file, with the rate, names and unit that variables beside it may give. */
final class MatMatrix {
  private static final Pattern RATE =
      Pattern.compile("fs|srate|sfreq|fsample|rate|sampl(e|ing)(rate|freq(uency)?)");
  private static final Pattern NAMES =
      Pattern.compile("(ch|chan|channel|electrode)(s|names?|labels?)|clab|labels?|names");
  private static final Pattern UNIT = Pattern.compile("units?");
  private static final Pattern TIME = Pattern.compile("t|times?|timestamps?");
  private static final int LISTED = 12;
  private static final int ELEMENTS_SEARCHED = 1000;

  /** A value under its name in MATLAB's notation, such as {@code run{2}.X}. */
  private record Named(String path, String key, MatValue value) {
    int[] sides() {
      return Arrays.stream(((MatValue.Numeric) value).dimensions())
          .filter(side -> side > 1)
          .toArray();
    }

    /** How many of the structs and cells around it also hold the other value. */
    long sharedDepth(Named other) {
      int differs = Arrays.mismatch(path.toCharArray(), other.path.toCharArray());
      return path.substring(0, differs < 0 ? path.length() : differs)
          .chars()
          .filter(c -> c == '.')
          .count();
    }
  }

  private final Path file;
  private final ReadOptions options;
  private final List<Named> all = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  MatMatrix(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  Recording open(MatFile mat) {
    collect("", "", mat.variables());
    Named chosen = choose();
    MatValue.Numeric matrix = (MatValue.Numeric) chosen.value();
    int[] sides = chosen.sides().length == 3 ? chosen.sides() : matrix.dimensions();
    if (chosen.sides().length > 3
        || (sides.length > 2 && sides[2] > Math.max(sides[0], sides[1]))) {
      throw new RecordingException(
          file,
          describe(chosen)
              + " is not channels and samples, in either order, then trials; permute it to that");
    }
    long trials = matrix.size() / sides[0] / sides[1];
    Limits.checkEvents(file, trials);
    List<String> stated =
        beside(chosen, NAMES)
            .map(MatValue::texts)
            .filter(names -> names.size() == sides[0] || names.size() == sides[1])
            .filter(names -> !names.contains("") && new HashSet<>(names).size() == names.size())
            .findFirst()
            .orElse(List.of());
    int named = stated.isEmpty() ? options.channels().size() : stated.size();
    boolean inRows = MatrixShape.channelsInRows(file, sides[0], sides[1], named, options);
    int channels = sides[inRows ? 0 : 1];
    int samples = sides[inRows ? 1 : 0];
    if (options.find("orientation").isEmpty() && named == 0 && channels > 1) {
      warnings.add(
          describe(chosen)
              + " is taken for "
              + channels
              + " channels; --orientation says otherwise");
    }
    double statedRate =
        beside(chosen, RATE)
            .mapToDouble(MatValue::number)
            .filter(rate -> rate > 0)
            .findFirst()
            .orElse(Double.NaN);
    StoredMatrix.Signals signals =
        new StoredMatrix.Signals(
            stated.size() == Limits.checkChannels(file, channels)
                ? stated
                : MatrixShape.names(file, channels, options),
            beside(chosen, UNIT)
                .map(MatValue::text)
                .filter(unit -> Units.microvoltsPer(unit).isPresent())
                .findFirst()
                .orElse(""),
            MatrixShape.rate(file, statedRate, options, warnings));
    return new StoredMatrix(
            mat.numbers(),
            matrix.position(),
            inRows ? 1 : samples,
            StoredMatrix.evenEnds(samples, trials))
        .recording(file, "MAT", signals, List.of(), options, warnings);
  }

  private void collect(String path, String name, MatValue value) {
    all.add(new Named(path, UserText.key(name), value));
    if (value instanceof MatValue.Struct struct) {
      struct
          .fields()
          .forEach(
              (field, values) -> {
                for (int i = 0; i < Math.min(values.size(), ELEMENTS_SEARCHED); i++) {
                  String owner = values.size() == 1 ? path : path + "(" + (i + 1) + ")";
                  collect(owner.isEmpty() ? field : owner + "." + field, field, values.get(i));
                }
              });
    } else if (value instanceof MatValue.Cell cell) {
      for (int i = 0; i < Math.min(cell.items().size(), ELEMENTS_SEARCHED); i++) {
        collect(path + "{" + (i + 1) + "}", "", cell.items().get(i));
      }
    }
  }

  /** The only matrix, or the only one that is far larger than the rest. */
  private Named choose() {
    List<Named> arrays =
        all.stream()
            .filter(each -> size(each) > 1)
            .sorted(Comparator.comparingLong(MatMatrix::size).reversed())
            .toList();
    if (arrays.isEmpty()) {
      throw new RecordingException(file, "holds no matrix of real numbers");
    }
    String choices =
        String.join(", ", arrays.stream().limit(LISTED).map(MatMatrix::describe).toList())
            + (arrays.size() > LISTED ? " and more" : "");
    Optional<String> wanted = options.find("variable");
    if (wanted.isPresent()) {
      return arrays.stream()
          .filter(each -> each.path().equals(wanted.get()))
          .findFirst()
          .orElseThrow(
              () ->
                  new RecordingException(
                      file,
                      "has no matrix " + UserText.quote(wanted.get()) + "; it has " + choices));
    }
    List<Named> likely =
        arrays.stream().filter(each -> !TIME.matcher(each.key()).matches()).toList();
    boolean clear =
        !likely.isEmpty()
            && likely.stream()
                .skip(1)
                .allMatch(
                    other ->
                        20 * size(other) <= size(likely.get(0))
                            || (other.sides().length == 1 && likely.get(0).sides().length > 1));
    if (!clear) {
      throw new RecordingException(
          file, "holds several matrices; pick one with --variable: " + choices);
    }
    return likely.get(0);
  }

  /** The values with such a name, the nearest first. */
  private Stream<MatValue> beside(Named matrix, Pattern name) {
    return all.stream()
        .filter(each -> name.matcher(each.key()).matches())
        .sorted(Comparator.comparingLong(matrix::sharedDepth).reversed())
        .map(Named::value);
  }

  private static long size(Named named) {
    return named.value() instanceof MatValue.Numeric numeric ? numeric.size() : 0;
  }

  private static String describe(Named array) {
    String sides =
        Arrays.stream(((MatValue.Numeric) array.value()).dimensions())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining("x"));
    return UserText.quote(array.path()) + " (" + sides + ")";
  }
}
