package org.eegflow.ingest.internal;

import java.nio.file.Path;
import java.time.Duration;
import org.eegflow.host.internal.options.ReadFlags;
import org.eegflow.ingest.internal.drop.DropFolder;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the ingest service's own sources. Use as a mixin. */
public final class SourceOptions {
  @Option(
      names = "--drop",
      paramLabel = "DIR",
      description = "Send every recording that is copied into this folder (ingest only).")
  @Nullable Path folder;

  @Option(
      names = "--drop-settle",
      paramLabel = "TIME",
      description = "A copy counts as complete when unchanged this long (default: 5s).")
  Duration settle = Duration.ofSeconds(5);

  @Option(
      names = "--drop-patience",
      paramLabel = "TIME",
      description = "An unreadable file is refused when unchanged this long (default: 30s).")
  Duration patience = Duration.ofSeconds(30);

  @Mixin ReadFlags reading;

  /** Whether the user asked for a drop folder, which only the ingest service has. */
  public boolean hasDropFolder() {
    return folder != null;
  }

  /** Live input and the drop folder, for a host with an HTTP port. */
  public SourceRoutes routes() {
    ReadOptions options = reading.options();
    return new SourceRoutes(
        folder == null ? null : new DropFolder.Watch(folder, settle, patience, options));
  }
}
