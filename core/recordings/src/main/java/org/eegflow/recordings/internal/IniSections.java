package org.eegflow.recordings.internal;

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
import org.eegflow.recordings.RecordingException;

/**
 * The lines of a text file under its {@code [Section]} headings, which match in any letter case.
 */
public final class IniSections {
  private static final int MAX_BYTES = 4 * Limits.LINE_LENGTH;

  private final String title;
  private final Map<String, List<String>> sections = new HashMap<>();

  /** A line of the form {@code key=value}. */
  public record Setting(String key, String value) {}

  public IniSections(Path file, HeaderText decoder) {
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
            : decoder.decode(bytes, 0, bytes.length);
    title = text.lines().findFirst().orElse("");
    Iterator<String> lines =
        text.substring(text.startsWith("\ufeff") ? 1 : 0)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith(";"))
            .iterator();
    List<String> section = new ArrayList<>();
    for (long count = 1; lines.hasNext(); count++) {
      String line = lines.next();
      if (line.startsWith("[") && line.endsWith("]")) {
        String name = line.substring(1, line.length() - 1).strip().toLowerCase(Locale.ROOT);
        section = sections.computeIfAbsent(name, unused -> new ArrayList<>());
      } else {
        section.add(line);
      }
      Limits.checkEvents(file, count - Limits.CHANNELS);
    }
  }

  public static boolean isUtf16(byte[] bytes) {
    return bytes.length > 1 && (bytes[0] & bytes[1]) == (byte) 0xfe && bytes[0] != bytes[1];
  }

  /** The first line. */
  public String title() {
    return title;
  }

  /** Without empty lines and comments. */
  public List<String> lines(String section) {
    return sections.getOrDefault(section.toLowerCase(Locale.ROOT), List.of());
  }

  public List<Setting> settings(String section) {
    return lines(section).stream()
        .filter(line -> line.indexOf('=') > 0)
        .map(line -> line.split("=", 2))
        .map(parts -> new Setting(parts[0].strip(), parts[1].strip()))
        .toList();
  }

  /** The value of a key in any letter case; an empty one counts as absent. */
  public Optional<String> find(String section, String key) {
    return settings(section).stream()
        .filter(setting -> setting.key().equalsIgnoreCase(key) && !setting.value().isEmpty())
        .map(Setting::value)
        .findFirst();
  }
}
