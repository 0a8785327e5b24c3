package org.eegflow.recordings.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that a header names. It never looks outside the header's own folder. */
public final class Companions {
  private Companions() {}

  /**
   * The file with the stored name, else the one with the recording's own base name and this
   * extension (such as {@code .fdt}). Either may be gzipped or in another letter case. If neither
   * exists, the result is where the file was expected.
   */
  public static Path locate(
      Path recording, @Nullable String stored, String extension, Consumer<String> warnings) {
    Path own = recording.resolveSibling(baseName(recording) + extension);
    Path named = stored == null ? null : inFolderOf(recording, stored.strip());
    Path found = named == null ? null : existing(named);
    if (found != null) {
      return found;
    }
    found = existing(own);
    if (found == null) {
      return named == null ? own : named;
    }
    if (named != null) {
      // The stored name is left out: files are often renamed because it was the patient's.
      warnings.accept(
          "a file named in the header is not in this folder; using " + found.getFileName());
    }
    return found;
  }

  /** As {@link #locate}, but a missing file gets the recording's name, which a message may show. */
  public static Path locateOrOwn(
      Path recording, @Nullable String stored, String extension, Consumer<String> warnings) {
    Path found = locate(recording, stored, extension, warnings);
    return Files.exists(found) ? found : locate(recording, null, extension, warnings);
  }

  /** The file's name without its extension and any {@code .gz}. */
  public static String baseName(Path file) {
    String name = unpackedName(file);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The extension before any {@code .gz}, with its dot and in lower case; or empty. */
  public static String extension(Path file) {
    return unpackedName(file).substring(baseName(file).length()).toLowerCase(Locale.ROOT);
  }

  private static String unpackedName(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
  }

  private static @Nullable Path inFolderOf(Path recording, String stored) {
    String name = stored.substring(Math.max(stored.lastIndexOf('/'), stored.lastIndexOf('\\')) + 1);
    try {
      boolean plain = !name.matches("\\.{0,2}") && Path.of(name).getRoot() == null;
      return plain ? recording.resolveSibling(name) : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static @Nullable Path existing(Path wanted) {
    if (Files.isRegularFile(wanted)) {
      return wanted;
    }
    String name = String.valueOf(wanted.getFileName());
    try (Stream<Path> siblings = Files.list(wanted.toAbsolutePath().resolveSibling("."))) {
      return siblings
          .filter(sibling -> unpackedName(sibling).equalsIgnoreCase(name))
          .filter(Files::isRegularFile)
          .map(sibling -> wanted.resolveSibling(sibling.getFileName()))
          .sorted()
          .findFirst()
          .orElse(null);
    } catch (IOException | UncheckedIOException unlistable) {
      return null;
    }
  }
}
