package org.eegflow.recordings.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/**
 * The columns in which OpenViBE lists a row's events. Each joins several with a colon: {@code
 * 768:769}, {@code 1.0:1.002}, {@code 0:0}.
 *
 * @param date -1 if the file has none, as for the duration
 */
record Stimulations(int id, int date, int duration) {
  /** One event, {@code delay} seconds after its row's sample. */
  record Stimulation(long row, double delay, double duration, String text) {}

  static Optional<Stimulations> find(TextLayout layout) {
    List<String> keys =
        IntStream.range(0, layout.header().size()).mapToObj(i -> layout.heading(i).key()).toList();
    return Optional.of(
            new Stimulations(
                keys.indexOf("eventid"), keys.indexOf("eventdate"), keys.indexOf("eventduration")))
        .filter(
            columns ->
                columns.id >= 0
                    && (columns.date >= 0
                        || keys.stream().anyMatch(key -> key.matches("time\\d+hz"))));
  }

  boolean uses(int column) {
    return column == id || column == date || column == duration;
  }

  /** The events of a row whose time column says {@code time}, which may be NaN. */
  List<Stimulation> of(Cells cells, long row, double time) {
    if (cells.isEmpty(id)) {
      return List.of();
    }
    String[] ids = cells.text(id).split(":", -1);
    String[] dates = (date < 0 ? "" : cells.text(date)).split(":", -1);
    String[] durations = (duration < 0 ? "" : cells.text(duration)).split(":", -1);
    List<Stimulation> found = new ArrayList<>();
    for (int i = 0; i < ids.length; i++) {
      String text = UserText.code(UserText.tidy(ids[i]));
      double delay = Math.rint((number(dates, i) - time) * 1e9) / 1e9;
      if (!text.matches("(?i)|0|nan?")) {
        found.add(
            new Stimulation(
                row,
                Double.isFinite(delay) ? delay : 0,
                number(durations, i) > 0 ? number(durations, i) : 0,
                text));
      }
    }
    return found;
  }

  private static double number(String[] parts, int index) {
    return index < parts.length ? NumberParser.single(parts[index].strip()) : Double.NaN;
  }
}
