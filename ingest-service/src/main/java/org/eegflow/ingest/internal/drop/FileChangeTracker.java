package org.eegflow.ingest.internal.drop;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.Formats;

/**
 * Knows how long each file of the folder has stayed the same. It trusts only what it has seen,
 * since a copy may carry the original's time of change.
 */
final class FileChangeTracker {
  private static final Pattern UNFINISHED =
      Pattern.compile("(?is)[.~].*|.*\\.(part|partial|filepart|tmp|crdownload)");

  private record Observation(String state, long since) {}

  private final DropFolderLayout layout;
  private final LongSupplier nanos;
  private NavigableMap<Path, Observation> seen = new TreeMap<>();
  private long lookedAt;

  FileChangeTracker(DropFolderLayout layout, LongSupplier nanos) {
    this.layout = layout;
    this.nanos = nanos;
  }

  static boolean exists(Path file) {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
  }

  static String state(BasicFileAttributes file) {
    return file.size() + "@" + file.lastModifiedTime();
  }

  /** The files that are there now, by name, without hidden and unfinished ones. */
  List<Path> look() throws IOException {
    NavigableMap<Path, Observation> now = new TreeMap<>();
    lookedAt = nanos.getAsLong();
    Files.walkFileTree(
        layout.root(),
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean skip =
                !folder.equals(layout.root())
                    && (layout.isOutputFolder(folder) || isUnfinished(folder));
            if (!skip && !folder.equals(layout.root()) && Formats.isFolderRecording(folder)) {
              now.put(folder, observed(folder, DroppedRecording.state(folder)));
              return FileVisitResult.SKIP_SUBTREE;
            }
            return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            now.put(file, observed(file, state(attributes)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path renamedMeanwhile, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
    seen = now;
    return now.keySet().stream().filter(file -> !isUnfinished(file)).toList();
  }

  private Observation observed(Path file, String state) {
    Observation before = seen.get(file);
    return before != null && before.state().equals(state)
        ? before
        : new Observation(state, lookedAt);
  }

  private static boolean isUnfinished(Path file) {
    return UNFINISHED.matcher(String.valueOf(file.getFileName())).matches();
  }

  /**
   * For how long none of these has changed, nor a file beside the first that shares its name up to
   * the extension, such as a companion that is still being copied under a temporary name.
   */
  Duration unchangedFor(List<Path> files) {
    long changed = Long.MIN_VALUE;
    for (Path file : files) {
      Observation observation = seen.get(file);
      if (observation == null || !observation.state().equals(DroppedRecording.state(file))) {
        return Duration.ofNanos(-1);
      }
      changed = Math.max(changed, observation.since());
    }
    Path first = files.get(0);
    String stem = String.valueOf(first.getFileName()).replaceFirst("[^.]*$", "");
    for (String prefix : stem.isEmpty() ? List.<String>of() : List.of(stem, "." + stem)) {
      for (Map.Entry<Path, Observation> later :
          seen.tailMap(first.resolveSibling(prefix)).entrySet()) {
        if (!later.getKey().toString().startsWith(first.resolveSibling(prefix).toString())) {
          break;
        }
        changed = Math.max(changed, later.getValue().since());
      }
    }
    return Duration.ofNanos(lookedAt - changed);
  }
}
