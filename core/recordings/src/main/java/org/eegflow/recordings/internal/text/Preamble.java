package org.eegflow.recordings.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.table.NumberParser;

/** What the lines above the numbers state. They may name a patient, so no message repeats them. */
final class Preamble {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?<![a-z])(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|srate|sfreq|fs|sampling(?=:)|^\\W*+rate)"
              + "(?: ?[(\\[]hz[)\\]])?[\\s:=,;\"]++(?:eeg_)?(\\d+(?:\\.\\d+|,\\d{1,2}(?!\\d))?)(?![.,]?\\d) ?(k(?=hz))?");
  private static final Pattern UNIT =
      Pattern.compile("(?i)\\W*+units?[\\s:=,;\"]++([^\\s,;\"]+)\\W*");
  private static final int LONGEST_STATEMENT = 2000;

  private final List<String> lines;

  Preamble(List<String> lines) {
    this.lines = lines.stream().filter(line -> line.length() < LONGEST_STATEMENT).toList();
  }

  static boolean statesRate(String line) {
    return RATE.matcher(line).find();
  }

  /** The first match of a statement. */
  Optional<Matcher> find(Pattern statement) {
    return lines.stream().map(statement::matcher).filter(Matcher::find).findFirst();
  }

  /** NaN if the file states none. */
  double rate() {
    return find(RATE)
        .map(rate -> NumberParser.single(rate.group(1)) * (rate.group(2) == null ? 1 : 1000))
        .orElse(Double.NaN);
  }

  /** Empty if the file states none. */
  String unit() {
    return lines.stream()
        .map(UNIT::matcher)
        .filter(Matcher::matches)
        .map(unit -> unit.group(1))
        .filter(unit -> Units.microvoltsPer(unit).isPresent())
        .findFirst()
        .orElse("");
  }
}
