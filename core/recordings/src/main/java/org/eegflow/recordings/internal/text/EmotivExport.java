package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.table.UserText;

/**
 * The CSV of Emotiv's programs. TestBench and early EmotivPRO name the columns in the title line;
 * later versions have a header, with {@code EEG.AF3} among counters, contact quality and motion.
 */
final class EmotivExport {
  private static final Pattern LABELS =
      Pattern.compile("(?i)^\\W*title\\s*:.*[\\s,;\"]labels\\s*:([^,;\"\\t|]+)");
  private static final Pattern ELECTRODE =
      Pattern.compile("(?i)(?:EEG\\.)?((?:Fp|AF|F[TC]?|T|C|[TC]?P|PO|O|I)(?:\\d\\d?|z)h?)");
  private static final Pattern MARKER = Pattern.compile("(eeg)?marker(hardware|valueint)?");
  private static final List<Double> RATES = List.of(128.0, 256.0);

  private EmotivExport() {}

  static Optional<ColumnRoles> recognize(Path file, TextLayout layout, ReadOptions options) {
    List<String> header = layout.header().stream().map(UserText::tidy).toList();
    boolean headed =
        header.stream().anyMatch(name -> name.matches("(?i)EEG\\.(Counter|Interpolated)"));
    List<String> names =
        headed
            ? header
            : layout
                .preamble()
                .find(LABELS)
                .map(labels -> List.of(labels.group(1).strip().split("\\s+")))
                .orElse(List.of());
    if (names.stream().noneMatch(ELECTRODE.asMatchPredicate())) {
      return Optional.empty();
    }
    List<String> keys = names.stream().map(UserText::key).toList();
    ColumnRoles columns = new ColumnRoles("Emotiv", layout);
    int marker = chosen(file, keys, options, "event-column");
    int label = chosen(file, keys, options, "label-column");
    for (int column = 0; column < names.size(); column++) {
      Matcher electrode = ELECTRODE.matcher(names.get(column));
      String key = keys.get(column);
      if (column == label || column == marker || (marker < 0 && MARKER.matcher(key).matches())) {
        columns.marks.add(new ColumnRoles.Marks(column, column == label));
      } else if (electrode.matches()) {
        columns.signals.add(new ColumnRoles.Signal(column, electrode.group(1), Channel.MICROVOLTS));
      } else if (key.matches("(eeg)?counter")) {
        columns.counter = column;
      }
    }
    columns.counterWraps = true;
    columns.time = headed ? keys.indexOf("timestamp") : ColumnRoles.NONE;
    columns.statedRate = layout.preamble().rate();
    columns.nominalRates = RATES;
    return Optional.of(columns);
  }

  private static int chosen(Path file, List<String> keys, ReadOptions options, String option) {
    String name = options.find(option).orElse(null);
    if (name == null || (option.equals("event-column") && options.find("events").isPresent())) {
      return ColumnRoles.NONE;
    }
    if (!keys.contains(UserText.key(name))) {
      throw new RecordingException(
          file, "has no column " + UserText.quote(name) + " for --" + option);
    }
    return keys.indexOf(UserText.key(name));
  }
}
