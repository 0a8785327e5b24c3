package org.eegflow.recordings.internal.dataset;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.table.UserText;

/** Finds the file that a table's cell names, though the table was written on another system. */
final class TablePaths {
  private static final Pattern WINDOWS_ROOT = Pattern.compile("([A-Za-z]:|/)/");

  private TablePaths() {}

  static Optional<Path> find(Path table, String written, Consumer<String> warnings) {
    Path folder = Objects.requireNonNullElse(table.getParent(), Path.of(""));
    String slashed = written.replace('\\', '/');
    try {
      Path exact = folder.resolve(slashed);
      if (Files.exists(exact)) {
        return Optional.of(exact);
      }
      List<String> parts =
          Arrays.stream(slashed.split("/")).filter(part -> !part.isEmpty()).toList();
      if (!WINDOWS_ROOT.matcher(slashed).lookingAt()) {
        return ignoringCase(slashed.startsWith("/") ? Path.of("/") : folder, parts);
      }
      for (int dropped = 1; dropped < parts.size(); dropped++) {
        Optional<Path> found = ignoringCase(folder, parts.subList(dropped, parts.size()));
        if (found.isPresent()) {
          warnings.accept(
              table
                  + ": "
                  + String.join("\\", parts.subList(0, dropped))
                  + " is read as the table's folder");
          return found;
        }
      }
      return Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Follows the names as Windows and macOS would, where exactly one file fits each. */
  static Optional<Path> ignoringCase(Path folder, List<String> names) {
    Path at = folder;
    for (String name : names) {
      if (Files.exists(at.resolve(name))) {
        at = at.resolve(name);
        continue;
      }
      String wanted = UserText.folded(name);
      List<Path> alike =
          Files.isDirectory(at)
              ? FileNames.children(at).stream()
                  .filter(child -> UserText.folded(FileNames.name(child)).equals(wanted))
                  .toList()
              : List.of();
      if (alike.size() != 1) {
        return Optional.empty();
      }
      at = alike.get(0);
    }
    return Optional.of(at);
  }
}
