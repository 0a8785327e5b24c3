package org.eegflow.recordings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names files and lists folders. */
public final class FileNames {
  private FileNames() {}

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** What the folder holds, by name, without hidden files. */
  public static List<Path> children(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(child -> !name(child).startsWith(".") && !name(child).equals("__MACOSX"))
          .sorted(Comparator.comparing(FileNames::name))
          .toList();
    } catch (IOException e) {
      throw InputFile.failure(folder, e);
    }
  }
}
