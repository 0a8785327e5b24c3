package org.eegflow.cli.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.ReadFlags;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.internal.Truncation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Shows what a recording holds: channels, events, gaps and anything odd.",
    footer = {"", "Example:", "  eegflow inspect night.edf"})
final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A recording in any known format.")
  Path file;

  @Option(names = "--json", description = "Print JSON, with every event and voltages in uV.")
  boolean json;

  @Mixin ReadFlags input;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    // People inspect damaged files, so read what a truncated one still holds.
    ReadOptions options = input.options();
    if (options.find(Truncation.OPTION).isEmpty()) {
      options = options.with(Truncation.OPTION, Truncation.READ);
    }
    try (Recording recording = Recordings.open(file, options)) {
      if (json) {
        InspectJson.write(recording, console.out());
      } else {
        InspectText.write(file, recording, console.out());
        console.out().flush();
      }
      recording.warnings().forEach(console::warn);
    }
    return 0;
  }
}
