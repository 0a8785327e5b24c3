package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eegflow.testing.internal.TestData;

/** Runs the {@code eegflow} script of a release, and keeps what it prints in a folder. */
record Launcher(Path home, Path logs) {
  static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Today's build, laid out as an unpacked archive so that the script never builds it again. */
  static Launcher today(Path logs) throws IOException {
    Path home = Files.createTempDirectory(TestData.project("cli/target"), "unpacked");
    Files.copy(
        TestData.project("eegflow"), home.resolve("eegflow"), StandardCopyOption.COPY_ATTRIBUTES);
    for (String part : List.of("eegflow.jar", "lib")) {
      Files.createSymbolicLink(
          home.resolve(part), TestData.project("cli/target").resolve(part).toRealPath());
    }
    return new Launcher(home, logs);
  }

  Running start(Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(home.resolve("eegflow").toString()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path out = Files.createTempFile(logs, "out", ".txt");
    Path err = Files.createTempFile(logs, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().remove("EEGFLOW_PLUGINS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("EEGFLOW_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m");
    return new Running(builder.start(), out, err);
  }

  /** Standard output of a command that must succeed. */
  String output(Object... arguments) throws IOException {
    try (Running command = start(arguments)) {
      assertThat(command.exitCode()).as(Files.readString(command.err())).isZero();
      return Files.readString(command.out());
    }
  }

  /** A command that has been started. Closing kills it. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    /** A line of standard output, counted from 0, once it has been printed. */
    String line(int index) throws IOException {
      await()
          .atMost(PATIENCE)
          .until(() -> !process.isAlive() || Files.readAllLines(out).size() > index);
      assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
      return Files.readAllLines(out).get(index);
    }

    int exitCode() {
      return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
    }

    @Override
    public void close() {
      process.destroyForcibly();
      exitCode();
    }
  }
}
