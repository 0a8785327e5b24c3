package org.eegflow.recordings.internal.brainvision;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;

/** A BrainVision header or marker file. Names of sections and keys match in any letter case. */
final class IniFile {
  static final String COMMON = "Common Infos";
  private static final int MAX_BYTES = 4 * Limits.LINE_LENGTH;

  private final Path file;
  private final String title;
  private final Map<String, List<Entry>> sections = new HashMap<>();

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
    byte[] bytes;
    try (InputStream in = InputFile.stream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new RecordingException(file, "larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    String text =
        isUtf16(bytes)
            ? new String(bytes, StandardCharsets.UTF_16)
            : new HeaderText(file, options).decode(bytes, 0, bytes.length);
    title = text.lines().findFirst().orElse("");
    parse(text.lines().map(String::strip).iterator());
  }

  static boolean isUtf16(byte[] bytes) {
    return bytes.length > 1 && (bytes[0] & bytes[1]) == (byte) 0xfe && bytes[0] != bytes[1];
  }

  private void parse(Iterator<String> lines) {
    List<Entry> section = new ArrayList<>();
    long entries = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        String name = lower(line.substring(1, line.length() - 1).strip());
        section = sections.computeIfAbsent(name, unused -> new ArrayList<>());
        entries++;
      } else if (equals > 0 && !line.startsWith(";")) {
        section.add(
            new Entry(
                lower(line.substring(0, equals).strip()), line.substring(equals + 1).strip()));
        entries++;
      }
      Limits.checkEvents(file, entries - Limits.CHANNELS);
    }
  }

  Path file() {
    return file;
  }

  /** The first line, which names the kind of file. */
  String title() {
    return title;
  }

  List<Entry> section(String name) {
    return sections.getOrDefault(lower(name), List.of());
  }

  /** The key's value; an empty one counts as absent. */
  Optional<String> find(String section, String key) {
    return section(section).stream()
        .filter(entry -> entry.key().equalsIgnoreCase(key) && !entry.value().isEmpty())
        .map(Entry::value)
        .findFirst();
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
