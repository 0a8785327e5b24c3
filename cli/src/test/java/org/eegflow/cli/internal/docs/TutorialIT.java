package org.eegflow.cli.internal.docs;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the shell blocks of docs/tutorial.md as they stand, but in another folder and on free ports.
 */
@Tag("slow")
class TutorialIT {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\\R(.*?)^```");

  /** Stops at the first command that fails, and leaves no service running. */
  private static final String PREAMBLE =
      """
      set -euo pipefail
      trap 'for job in $(jobs -pr); do kill "$job"; done' EXIT
      cd "$1"
      """;

  @TempDir Path folder;

  @Test
  void theCommandsLeadFromSimulatedRecordingsToTheDashboard() throws IOException {
    installLauncher();
    String commands =
        SHELL_BLOCK
            .matcher(Files.readString(TestData.project("docs/tutorial.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Map<String, Integer> ports = Map.of("8080", Program.freePort(), "9092", Program.freePort());
    String script =
        Pattern.compile("8080|9092")
            .matcher(commands)
            .replaceAll(port -> ports.get(port.group()).toString());

    String printed =
        Program.output(
            folder,
            // Short commands end sooner without the optimising compiler.
            Map.of(
                "EEGFLOW_OPTS",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "no_proxy",
                "localhost"),
            "bash",
            "-c",
            PREAMBLE + script,
            "tutorial",
            folder);

    assertThat(printed).contains("Split by-subject").doesNotContain("WARN", "Exception");
    assertThat(folder.resolve("tutorial/report.html")).isNotEmptyFile();
    List<String> rows = Files.readAllLines(folder.resolve("tutorial/streamed.csv"));
    assertThat(rows).isEqualTo(Files.readAllLines(folder.resolve("tutorial/predicted.csv")));
    assertThat(String.join("\n", rows)).contains(",9,11,rest,", ",29,31,task,", ",49,51,rest,");
    assertThat(printed).as("the dashboard's answer").endsWith(lines(rows.subList(0, 4)));
  }

  private static String lines(List<String> rows) {
    return String.join("\n", rows) + "\n";
  }

  /** Laid out as the unpacked archive, where the launcher never starts a build of its own. */
  private void installLauncher() throws IOException {
    Files.copy(TestData.project("eegflow"), folder.resolve("eegflow"), COPY_ATTRIBUTES);
    for (String part : List.of("cli/target/eegflow.jar", "cli/target/lib", "examples")) {
      Path target = TestData.project(part).toRealPath();
      Files.createSymbolicLink(folder.resolve(target.getFileName()), target);
    }
  }
}
