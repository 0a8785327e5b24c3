package org.eegflow.broker.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The folder of {@code --data}. It holds EEG, so only its owner may enter it. */
final class DataFolder {
  static final String LOGS = "kafka";
  static final String LOCK = "broker.lock";

  private DataFolder() {}

  /** Makes the folder, or a temporary one, and closes it to other users. */
  static Path prepare(@Nullable Path data) {
    if (data != null && Files.exists(data) && !Files.isDirectory(data)) {
      throw new BrokerSettingsException(data + ": --data must name a folder");
    }
    try {
      Path folder = data == null ? Files.createTempDirectory("eegflow-") : data;
      // A folder that also holds other things may be open on purpose.
      if (!Files.isDirectory(folder) || holdsOnlyOurs(folder)) {
        makePrivate(folder);
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make the broker's folder: " + e.getMessage(), e);
    }
  }

  private static boolean holdsOnlyOurs(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.allMatch(each -> Set.of(LOGS, LOCK).contains(each.getFileName().toString()));
    }
  }

  /** Makes a folder if need be. One that belongs to somebody else gets a warning. */
  static void makePrivate(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    PosixFileAttributeView mode = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
    try {
      if (mode != null) {
        mode.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(DataFolder.class)
          .warn("Cannot close {} to other users: {}", folder, e.getMessage());
    }
  }
}
