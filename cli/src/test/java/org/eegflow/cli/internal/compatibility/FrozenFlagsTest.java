package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command of the first release, with every flag and every fixed choice of a value. */
class FrozenFlagsTest {
  private static final String UNKNOWN = "--no-such-flag";

  static Stream<String> commandLines() throws IOException {
    return Frozen.text("commands.txt").lines();
  }

  /** An unknown flag keeps the command from running. It must be all that is objected to. */
  private static boolean parses(String line) {
    Cli result = Cli.run((Object[]) line.replaceFirst("^\\S+", "$0 " + UNKNOWN).split(" "));
    return result.exit() == 2 && result.err().contains("Unknown option: '" + UNKNOWN + "'");
  }

  @ParameterizedTest
  @MethodSource("commandLines")
  void isStillAccepted(String line) {
    assertThat(parses(line)).as(line).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"gone", "tail --kafka=x --gone", "tail --kafka=x --idle=soon", "predict", "up x"})
  void theCheckNoticesWhatIsNotAccepted(String line) {
    assertThat(parses(line)).isFalse();
  }

  @Test
  void theFlagsOfAllCommandsWork(@TempDir Path folder) throws IOException {
    Path settings = Files.writeString(folder.resolve("settings"), "json=true\n");

    assertThat(Cli.output("-h")).contains("Usage:").isEqualTo(Cli.output("--help"));
    assertThat(Cli.output("-V")).startsWith("eegflow ").isEqualTo(Cli.output("--version"));
    assertThat(Cli.output("inspect", Frozen.file("bed4.csv"), "--config", settings))
        .isEqualTo(Cli.output("inspect", Frozen.file("bed4.csv"), "--json"));
    // This flag would turn on the logs of the tests' own process.
    assertThat(Cli.output("inspect", "--help")).contains("--verbose");
  }
}
