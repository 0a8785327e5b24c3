package org.eegflow.ingest.internal.drop;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.events.AnnotationFiles;
import org.eegflow.recordings.internal.sidecar.Sidecars;

/**
 * A dropped recording and the files that belong to it.
 *
 * @param files those that exist, the recording first
 * @param missing companions that it names and that are not there
 * @param signature differs whenever one of them has changed
 */
record DroppedRecording(
    DatasetEntry entry, List<Path> files, List<Path> missing, String signature) {
  /** A resumed run must be cut into the same blocks as before. */
  private static final double BLOCK_SECONDS = 4;

  static DroppedRecording of(Path root, Path file, ReadOptions options) {
    List<Path> wanted = new ArrayList<>(List.of(file));
    wanted.addAll(Formats.companions(file));
    List<Path> missing = wanted.stream().filter(part -> !FileChangeTracker.exists(part)).toList();
    wanted.addAll(Sidecars.ownedBy(file));
    wanted.addAll(AnnotationFiles.ownedBy(file));
    AnnotationFiles.summaryOfOnly(file).ifPresent(wanted::add);
    String subject = Sidecars.subject(file);
    List<Path> files =
        wanted.stream().map(Path::normalize).distinct().filter(FileChangeTracker::exists).toList();
    String name = root.relativize(file).toString().replace(File.separatorChar, '/');
    return new DroppedRecording(
        new DatasetEntry(name, file, subject, null, 0, Double.POSITIVE_INFINITY, null, options),
        files,
        missing,
        signature(files));
  }

  static String state(Path file) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (!attributes.isDirectory()) {
        return FileChangeTracker.state(attributes);
      }
      return inside(file).stream()
          .map(part -> part.getFileName() + ":" + state(part))
          .collect(Collectors.joining("/"));
    } catch (IOException | UncheckedIOException gone) {
      return "missing";
    }
  }

  /**
   * What a folder that is one recording holds, hidden and unfinished files too; nothing for a file.
   */
  private static List<Path> inside(Path folder) {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> parts = Files.list(folder)) {
      return parts.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Who takes a shared summary along depends on the other files, and must not start a new run. */
  private static String signature(List<Path> files) {
    return files.stream()
        .filter(file -> !AnnotationFiles.isSummary(file))
        .map(DroppedRecording::state)
        .collect(Collectors.joining(" "));
  }

  boolean hasChanged() {
    return !signature.equals(signature(files));
  }

  BlockReader open() {
    return BlockReader.open(entry, BLOCK_SECONDS);
  }

  /** Throws if any part cannot be read, so that a refused file sends nothing. */
  void readThrough() {
    // A reader only warns of missing markers, but here they are most likely still on their way.
    if (!missing.isEmpty()) {
      throw new RecordingException(
          entry.path(), "its companion " + missing.get(0).getFileName() + " is missing");
    }
    for (Path file : Stream.concat(files.stream(), inside(entry.path()).stream()).toList()) {
      if (Files.isSymbolicLink(file)) {
        throw new RecordingException(file, "a link; copy the file itself");
      }
    }
    try (BlockReader reader = open()) {
      Block block = reader.next();
      while (block != null) {
        block = reader.next();
      }
    }
  }
}
