package org.eegflow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the services' jars and the distribution carry, and how a jar takes its settings. */
class ServiceJarsIT {
  private static final String TEST_LIBRARY =
      ".*(junit|hamcrest|assertj|jqwik|testcontainers|test-support|-tests\\.jar).*";

  @TempDir Path folder;

  private static List<String> classPath(String jar) throws IOException {
    Path file = TestData.project(jar);
    try (JarFile opened = new JarFile(file.toFile())) {
      List<String> entries =
          List.of(opened.getManifest().getMainAttributes().getValue("Class-Path").split(" "));
      assertThat(entries).allSatisfy(entry -> assertThat(file.resolveSibling(entry)).exists());
      return entries;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ingest", "feature", "classifier", "episode", "dashboard"})
  void aServiceCarriesNoBrokerNoOtherServiceAndNoTestLibrary(String name) throws IOException {
    assertThat(classPath("%1$s-service/target/%1$s-service.jar".formatted(name)))
        .noneMatch(
            entry ->
                entry.matches(
                    "lib/(kafka(?!-clients)|scala|eegflow-(broker|cli-|[a-z]+-service-\\d)).*"))
        .noneMatch(entry -> entry.matches(TEST_LIBRARY));
  }

  @Test
  void theDistributionCarriesNoTestLibrary() throws IOException {
    assertThat(classPath("cli/target/eegflow.jar")).noneMatch(entry -> entry.matches(TEST_LIBRARY));
  }

  @Test
  void aJarReadsTheSettingsFileAndWarnsOfKeysThatItDoesNotHave() throws IOException {
    Path settings =
        Files.writeString(folder.resolve("settings"), "serve.checkpoint=0s\nspeed=max\n");
    try (Program service =
        Program.service(folder, Map.of(), "feature-service", "--config", settings)) {
      assertThat(service.exitCode()).isEqualTo(2);
      assertThat(service.output())
          .contains("'speed' is no setting of this service", "--checkpoint take times above 0");
    }
  }

  @Test
  void aJarTakesPluginsFromTheirFolderAndNamesADamagedOne() throws IOException {
    Files.writeString(folder.resolve("damaged.jar"), "no jar");
    try (Program service =
        Program.service(
            folder, Map.of("EEGFLOW_PLUGINS", folder.toString()), "classifier-service")) {
      assertThat(service.exitCode()).isEqualTo(2);
      assertThat(service.output()).contains("damaged.jar: cannot load this plugin");
    }
  }
}
