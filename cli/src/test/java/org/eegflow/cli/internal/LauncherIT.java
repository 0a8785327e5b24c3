package org.eegflow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} makes, unpacked somewhere else. */
@Tag("slow")
class LauncherIT {
  @TempDir Path folder;

  private Cli run(String... command) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, Files.readString(errors));
  }

  @Test
  void archiveRunsFromAnyFolderThroughASymlinkAndTheDemoEndsByItself() throws Exception {
    Path home = Files.createDirectory(folder.resolve("with space"));
    try (DirectoryStream<Path> archives =
        Files.newDirectoryStream(TestData.project("cli/target"), "eegflow-*.tar.gz")) {
      assertThat(
              run(
                      "tar",
                      "xzf",
                      archives.iterator().next().toString(),
                      "--strip-components=1",
                      "-C",
                      home.toString())
                  .exit())
          .isZero();
    }
    String link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("with space/eegflow")).toString();

    Cli missing = run(link, "inspect", "no such.edf");
    assertThat(missing.exit()).isEqualTo(2);
    assertThat(missing.err().lines()).singleElement().asString().contains("no such.edf");

    Cli demo = run(link, "demo", "--seconds", "8", "--port", "0");
    assertThat(demo.exit()).as(demo.err()).isZero();
    assertThat(demo.err())
        .contains("simulated", "http://localhost:")
        .doesNotContain("WARN", "Exception");
    assertThat(demo.out()).containsPattern("tangent-lr +\\d+ % of [1-9]\\d* windows");
  }
}
