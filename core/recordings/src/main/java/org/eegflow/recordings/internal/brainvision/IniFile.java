package org.eegflow.recordings.internal.brainvision;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.IniSections;

/** A BrainVision header or marker file. Names of sections and keys match in any letter case. */
final class IniFile {
  static final String COMMON = "Common Infos";

  private final Path file;
  private final IniSections sections;

  record Entry(String key, String value) {
    /** The comma-separated fields, in which {@code \1} stands for a comma; padded to a count. */
    List<String> fields(int count) {
      String[] given = value.split(",", count + 1);
      return IntStream.range(0, count)
          .mapToObj(i -> i < given.length ? given[i].replace("\\1", ",") : "")
          .toList();
    }
  }

  IniFile(Path file, ReadOptions options) {
    this.file = file;
    sections = new IniSections(file, new HeaderText(file, options));
  }

  Path file() {
    return file;
  }

  /** The first line, which names the kind of file. */
  String title() {
    return sections.title();
  }

  List<Entry> section(String name) {
    return sections.settings(name).stream()
        .map(each -> new Entry(lower(each.key()), each.value()))
        .toList();
  }

  /** The key's value; an empty one counts as absent. */
  Optional<String> find(String section, String key) {
    return sections.find(section, key);
  }

  /** One of the choices, of which the first is the default. */
  String choice(String section, String key, String... choices) {
    String value = find(section, key).orElse(choices[0]).toUpperCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw invalid(key, value, "one of " + String.join(", ", choices));
    }
    return value;
  }

  /** A whole number that is not negative; 0 if the key is absent. */
  long count(String section, String key) {
    String value = find(section, key).orElse("0");
    if (!value.matches("\\d{1,15}")) {
      throw invalid(key, value, "a whole number");
    }
    return Long.parseLong(value);
  }

  RecordingException invalid(String key, String value, String wanted) {
    String shown = value.length() > 40 ? value.substring(0, 40) + "..." : value;
    return new RecordingException(file, key + " is '" + shown + "' but must be " + wanted);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
