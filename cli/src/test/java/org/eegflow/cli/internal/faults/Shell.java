package org.eegflow.cli.internal.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Short system commands and small files. */
final class Shell {
  private Shell() {}

  /** Fills in a script as {@link String#format} does, runs it and returns what it printed. */
  static String run(String script, Object... values) {
    String filled = script.formatted(values);
    try {
      ProcessBuilder builder = new ProcessBuilder("sh", "-ec", filled).redirectErrorStream(true);
      builder.environment().remove("LD_PRELOAD");
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(filled + "\nfailed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the file in one step, since another process may be reading it. */
  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Path draft = Files.writeString(file.resolveSibling(file.getFileName() + ".new"), text);
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
