package org.eegflow.ingest.internal.drop;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.messaging.internal.sample.SampleSender;

/** Where the files of a drop folder go. Each delivery gets a new folder, so none is overwritten. */
final class DropFolderLayout {
  private final Path root;

  DropFolderLayout(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    root = folder.toRealPath();
    Files.createDirectories(journals());
  }

  Path root() {
    return root;
  }

  Path journals() {
    return root.resolve(".eegflow");
  }

  Path sent(String run) {
    return root.resolve("sent").resolve(run);
  }

  boolean isOutputFolder(Path folder) {
    return folder.equals(root.resolve("sent")) || folder.equals(root.resolve("refused"));
  }

  /** Moves those of the files that are still there, in order, keeping their relative paths. */
  void move(List<Path> files, Path destination) throws IOException {
    for (Path file : files) {
      Path target = destination.resolve(root.relativize(file));
      if (FileChangeTracker.exists(file) && !FileChangeTracker.exists(target)) {
        Files.createDirectories(target.resolveSibling("."));
        Files.move(file, target);
      }
    }
  }

  /** Returns the new place of the first file. The reason is written first, so it is never lost. */
  Path refuse(List<Path> files, String reason) throws IOException {
    Path destination = root.resolve("refused").resolve(SampleSender.newRun());
    Path place = destination.resolve(root.relativize(files.get(0)));
    if (!Files.isWritable(files.get(0).resolveSibling("."))) {
      throw new AccessDeniedException(files.get(0).toString());
    }
    Files.createDirectories(destination);
    String note = place.endsWith("reason.txt") ? "reason-for-refusal.txt" : "reason.txt";
    Files.writeString(destination.resolve(note), reason + System.lineSeparator());
    move(files, destination);
    return place;
  }
}
