package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;
import org.jspecify.annotations.Nullable;

/**
 * BrainFlow's files have no header. Their last two columns are a Unix time and a marker; the board,
 * told by the number of columns and the rate, gives the rest.
 */
final class BrainFlow {
  private static final int ROWS_FOR_RATE = 5000;
  private static final String CYTON = "Fp1 Fp2 C3 C4 P7 P8 O1 O2";
  private static final String UNICORN = "Fz C3 Cz C4 Pz PO7 Oz PO8";
  private static final String MUSE = "TP9 AF7 AF8 TP10";

  /** The names are those of BrainFlow's board descriptions; empty where it has none. */
  private record Board(
      String name,
      List<Integer> ids,
      int width,
      double rate,
      int first,
      int channels,
      String names) {}

  private static final List<Board> BOARDS =
      List.of(
          new Board("synthetic", List.of(-1), 32, 250, 1, 16, UNICORN + " F5 F7 F3 F1 F2 F4 F6 F8"),
          new Board("cyton", List.of(0), 24, 250, 1, 8, CYTON),
          new Board("ganglion", List.of(1, 46), 15, 200, 1, 4, ""),
          new Board("cyton-daisy", List.of(2), 32, 125, 1, 16, CYTON + " F7 F8 F3 F4 T7 T8 P3 P4"),
          new Board("ganglion-wifi", List.of(4), 25, 1600, 1, 4, ""),
          new Board("cyton-wifi", List.of(5), 24, 1000, 1, 8, ""),
          new Board("cyton-daisy-wifi", List.of(6), 32, 1000, 1, 16, ""),
          new Board("brainbit", List.of(7), 12, 250, 1, 4, "T3 T4 O1 O2"),
          new Board("unicorn", List.of(8), 19, 250, 0, 8, UNICORN),
          new Board("callibri", List.of(9), 4, 250, 1, 1, ""),
          new Board("notion-1", List.of(13), 12, 250, 1, 8, "CP6 F6 C4 CP4 CP3 F5 C3 CP5"),
          new Board("notion-2", List.of(14), 12, 250, 1, 8, "CP5 F5 C3 CP3 CP6 F6 C4 CP4"),
          new Board("freeeeg32", List.of(17), 35, 512, 1, 32, ""),
          new Board("brainbit-bled", List.of(18), 8, 250, 1, 4, "T3 T4 O1 O2"),
          new Board("muse", List.of(21, 22, 38, 39), 8, 256, 1, 4, MUSE),
          new Board("crown", List.of(23), 12, 256, 1, 8, "CP3 C3 F5 PO3 PO4 F6 C4 CP4"),
          new Board("enophone", List.of(37), 7, 250, 1, 4, "A2 A1 C4 C3"),
          new Board("muse-2016", List.of(41, 42), 7, 256, 1, 4, MUSE),
          new Board("explore-4", List.of(44), 8, 250, 1, 4, ""),
          new Board("explore-8", List.of(45), 12, 250, 1, 8, ""));

  private BrainFlow() {}

  static Optional<ColumnRoles> recognize(
      Path file, TextLayout layout, ReadOptions options, List<String> warnings) throws IOException {
    int width =
        layout.kind(layout.width() - 1) == TextLayout.Kind.EMPTY
            ? layout.width() - 1
            : layout.width();
    boolean fits =
        width >= 4
            && (layout.header().isEmpty() || layout.hasWeakHeader())
            && Arrays.stream(layout.values(width - 2, 3))
                .anyMatch(stamp -> ClockTimes.epochUnit(stamp) == 1);
    if (!fits && options.find("board").isPresent()) {
      throw new RecordingException(
          file, "--board is for BrainFlow files, and this has no BrainFlow time stamps");
    }
    if (!fits) {
      return Optional.empty();
    }
    ColumnRoles columns = new ColumnRoles("BrainFlow", layout);
    columns.time = width - 2;
    columns.marks.add(new ColumnRoles.Marks(width - 1, false));
    Board board =
        options.find("board").isPresent()
            ? named(file, options.find("board").get(), width)
            : inferred(file, layout, width, options, warnings);
    if (board == null) {
      columns.addSignals(1, options.channels(), Channel.MICROVOLTS);
      return Optional.of(columns);
    }
    List<String> names =
        board.names().isEmpty()
            ? MatrixShape.names(file, board.channels(), options)
            : MatrixShape.names(file, List.of(board.names().split(" ")), options);
    columns.addSignals(board.first(), names, Channel.MICROVOLTS);
    columns.statedRate = board.rate();
    if (board.name().startsWith("cyton") || board.name().equals("synthetic")) {
      columns.counter = 0;
      columns.counterWraps = true;
    }
    return Optional.of(columns);
  }

  private static Board named(Path file, String name, int width) {
    String key = UserText.key(name).replaceFirst("board$", "");
    Board board =
        BOARDS.stream()
            .filter(
                each ->
                    UserText.key(each.name()).equals(key)
                        || each.ids().stream().anyMatch(id -> id.toString().equals(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    new RecordingException(
                        file,
                        "no board is called "
                            + UserText.quote(name)
                            + "; known are "
                            + list(BOARDS)));
    if (board.width() != width) {
      throw new RecordingException(
          file,
          "has " + width + " columns, but a " + board.name() + " board writes " + board.width());
    }
    return board;
  }

  /** Null for another board, whose channels the user has named. */
  private static @Nullable Board inferred(
      Path file, TextLayout layout, int width, ReadOptions options, List<String> warnings)
      throws IOException {
    double rate =
        options.rate().isPresent()
            ? options.rate().getAsDouble()
            : measuredRate(file, layout, width - 2, options);
    List<Board> sameWidth = BOARDS.stream().filter(board -> board.width() == width).toList();
    List<Board> fitting = within(sameWidth, rate, 0.008);
    fitting = fitting.isEmpty() ? within(sameWidth, rate, 0.2) : fitting;
    if (fitting.size() == 1) {
      warnings.add(
          "the file names no board; its columns and rate are those of "
              + fitting.get(0).name()
              + " ("
              + UserText.number(fitting.get(0).rate())
              + " Hz), whose layout is used; --board names another");
      return fitting.get(0);
    }
    if (!options.channels().isEmpty() && options.channels().size() <= width - 3) {
      return null;
    }
    List<Board> choices = fitting.isEmpty() ? sameWidth : fitting;
    throw new RecordingException(
        file,
        "is a BrainFlow file of "
            + width
            + " columns, which do not tell its board; "
            + (choices.isEmpty() ? "" : "name it with --board (" + list(choices) + "), or ")
            + "name the EEG columns that follow the first with --channels");
  }

  private static List<Board> within(List<Board> boards, double rate, double tolerance) {
    return boards.stream().filter(board -> Math.abs(rate / board.rate() - 1) <= tolerance).toList();
  }

  private static double measuredRate(Path file, TextLayout layout, int column, ReadOptions options)
      throws IOException {
    Cells cells = new Cells(layout.separator());
    NumberParser numbers = new NumberParser(NumberParser.EITHER);
    double last = Double.NaN;
    double seconds = 0;
    int steps = 0;
    try (Lines lines = new Lines(file, options)) {
      while (lines.next() && lines.number() < ROWS_FOR_RATE) {
        lines.splitInto(cells);
        double stamp = cells.number(column, numbers);
        // A pause in the stream says nothing about its rate.
        if (Math.abs(stamp - last) < 1) {
          seconds += stamp - last;
          steps++;
        }
        last = Double.isFinite(stamp) ? stamp : last;
      }
    }
    return steps / seconds;
  }

  private static String list(List<Board> boards) {
    return String.join(", ", boards.stream().map(Board::name).toList());
  }
}
