package org.eegflow.host.internal.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that every command has. Use as a mixin. */
public final class CommonOptions {
  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show library logs and stack traces.")
  boolean verbose;

  /** Declared for parsing and help; {@link Defaults} needs the file before parsing starts. */
  @Option(
      names = Defaults.FILE_FLAG,
      paramLabel = "FILE",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Take flags from this file of flag=value lines. EEGFLOW_<FLAG> sets one too.")
  @Nullable Path settingsFile;
}
