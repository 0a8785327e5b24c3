package org.eegflow.pipeline.internal.init;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A pipeline file being written. Text from the data is escaped. */
final class PipelineWriter {
  private static final int WIDTH = 100;
  private static final int LISTED = 12;
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]*");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}\\u00a0]");

  private final StringBuilder head = new StringBuilder();
  private final Map<String, String> windows = new LinkedHashMap<>();
  private final Map<String, String> features = new LinkedHashMap<>();
  private final StringBuilder classifiers = new StringBuilder();
  private final List<String> candidates = new ArrayList<>();
  private final Map<List<String>, String> anchors = new HashMap<>();

  static String text(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + UNPRINTABLE
            .matcher(escaped)
            .replaceAll(found -> String.format("\\\\U%08x", found.group().codePointAt(0)))
        + '"';
  }

  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The first of a list that may be long. */
  static String some(Collection<String> items) {
    String first = items.stream().limit(LISTED).collect(Collectors.joining(", "));
    return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
  }

  void say(String sentence) {
    head.append(comment("", sentence));
  }

  /** Adds a window stage unless it is there, and returns its name. */
  String windows(
      String name, List<String> channels, List<String> filters, StudyDesign.WindowChoice cut) {
    if (!windows.containsKey(name)) {
      String earlier = anchors.putIfAbsent(channels, name + "-channels");
      String list =
          channels.stream().map(PipelineWriter::text).collect(Collectors.joining(",\n", "[", "]"));
      windows.put(
          name,
          "  "
              + name
              + ":\n"
              + (earlier == null
                  ? wrap("    channels: &" + name + "-channels ", "      ", list.split("\n", -1))
                  : "    channels: *" + earlier + "\n")
              + (filters.isEmpty() ? "" : "    preprocess: [" + String.join(", ", filters) + "]\n")
              + "    cut: "
              + cut.yaml()
              + "\n");
    }
    return name;
  }

  /** Adds a feature stage unless it is there, and returns its name. */
  String features(String name, String from, String settings) {
    features.putIfAbsent(name, "  " + name + ": {from: " + from + ", " + settings + "}\n");
    return name;
  }

  String joined(String name, String from, List<String> parts) {
    features.putIfAbsent(
        name,
        parts.stream()
            .map(part -> "      - {" + part + "}\n")
            .collect(
                Collectors.joining(
                    "", "  " + name + ":\n    from: " + from + "\n    type: join\n    of:\n", "")));
    return name;
  }

  /** Adds a classifier named after its features and this ending. */
  void candidate(String from, String ending, String settings, String why) {
    candidates.add(from + "-" + ending);
    classifiers
        .append(comment("  ", why))
        .append("  " + from + "-" + ending + ": {from: " + from + ", " + settings + "}\n");
  }

  String finish(List<String> selectSettings) {
    // A select needs at least two candidates.
    List<String> settings = candidates.size() > 1 ? selectSettings : List.of();
    return head
        + "\nwindows:\n"
        + String.join("", windows.values())
        + "\nfeatures:\n"
        + String.join("", features.values())
        + "\nclassifiers:\n"
        + classifiers
        + "\n"
        + comment(
            "  ",
            "Picks one of them on inner folds of the training data. Its score in 'evaluate' counts the picking too, so it is the one to report.")
        + "  best:\n    type: select\n"
        + settings.stream().map(line -> "    " + line + "\n").collect(Collectors.joining())
        + "    candidates:\n"
        + candidates.stream().map(name -> "      - " + name + "\n").collect(Collectors.joining());
  }

  static String comment(String indent, String sentence) {
    return wrap(
        indent + "# ", indent + "# ", UNPRINTABLE.matcher(sentence).replaceAll(" ").split(" ", -1));
  }

  private static String wrap(String first, String later, String[] words) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder(first).append(words[0]);
    for (int i = 1; i < words.length; i++) {
      if (line.length() + words[i].length() >= WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(later).append(words[i]);
      } else {
        line.append(' ').append(words[i]);
      }
    }
    return text.append(line.toString().stripTrailing()).append('\n').toString();
  }
}
