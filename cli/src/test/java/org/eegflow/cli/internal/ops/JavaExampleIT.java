package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.CliCluster;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds a copy of {@code examples/java} as an outside project, against a Maven repository into
 * which this build's jars have been installed, and runs its programs.
 */
class JavaExampleIT {
  private static final String VERSION = System.getProperty("eegflow.version");
  private static final Map<String, String> MODULES =
      Map.of(
          "eegflow-parent", "",
          "eegflow-schemas", "schemas",
          "eegflow-methods", "core/methods",
          "eegflow-recordings", "core/recordings",
          "eegflow-pipeline", "core/pipeline",
          "eegflow-messaging", "core/messaging",
          "eegflow-client", "core/client",
          "camel-eegflow", "camel-eegflow");

  @TempDir static Path folder;
  private static Path installed;
  private static Path jar;

  @BeforeAll
  static void build() throws IOException {
    Path repository = folder.resolve("repository");
    linkAllButEegflow(Path.of(System.getProperty("eegflow.maven.repository")), repository);
    installed = repository.resolve("org/eegflow");
    for (Map.Entry<String, String> module : MODULES.entrySet()) {
      install(module.getKey(), TestData.project(module.getValue()));
    }
    Path source = TestData.project("examples/java");
    Path project = folder.resolve("project");
    for (Path file : files(source)) {
      Path copy = project.resolve(source.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    Program.output(
        folder,
        Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
        "mvn",
        "-B",
        "-q",
        "-Dmaven.repo.local=" + repository,
        "-f",
        project,
        "package");
    jar = project.resolve("target/eeg-example.jar");
  }

  /** JUnit would remove the links too, but with a warning for each. */
  @AfterAll
  static void unlink() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path link : all.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  /** Shares the libraries that the user has, and keeps eegflow out of the user's repository. */
  private static void linkAllButEegflow(Path users, Path own) throws IOException {
    for (Map.Entry<String, String> level : Map.of("", "org", "org", "eegflow").entrySet()) {
      Path parent = Files.createDirectories(own.resolve(level.getKey()));
      try (Stream<Path> children = Files.list(users.resolve(level.getKey()))) {
        for (Path child : children.filter(each -> !each.endsWith(level.getValue())).toList()) {
          Files.createSymbolicLink(parent.resolve(child.getFileName()), child);
        }
      }
    }
  }

  /** What {@code mvn install} does, without building the modules a second time. */
  private static void install(String artifact, Path module) throws IOException {
    Files.createDirectories(installed(artifact, ".pom").getParent());
    Files.copy(module.resolve("pom.xml"), installed(artifact, ".pom"));
    for (String ending : List.of(".jar", "-sources.jar", "-javadoc.jar")) {
      Path built = module.resolve("target/" + artifact + "-" + VERSION + ending);
      if (Files.exists(built)) {
        Files.copy(built, installed(artifact, ending));
      }
    }
  }

  private static Path installed(String artifact, String ending) {
    return installed.resolve(artifact).resolve(VERSION).resolve(artifact + "-" + VERSION + ending);
  }

  private static List<Path> files(Path project) throws IOException {
    try (Stream<Path> all = Files.walk(project)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> !project.relativize(file).startsWith("target"))
          .toList();
    }
  }

  private static List<String> entries(Path zip) throws IOException {
    try (ZipFile opened = new ZipFile(zip.toFile())) {
      return opened.stream().map(ZipEntry::getName).toList();
    }
  }

  private static Program start(String program, Object... args) {
    Stream<Object> java =
        Stream.of(
            Program.javaTool("java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            jar,
            "com.example.eeg." + program);
    return Program.start(folder, Map.of(), Stream.concat(java, Stream.of(args)).toList());
  }

  private static String run(String program, Object... args) {
    try (Program started = start(program, args)) {
      assertThat(started.exitCode()).as(started.output()).isZero();
      return started.output();
    }
  }

  @Test
  void importsNothingInternal() throws IOException {
    assertThat(files(TestData.project("examples/java")))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content().doesNotContain(".internal"));
  }

  @Test
  void thePublicModulesComeWithSourcesAndTheJavadocOfPublicPackages() throws IOException {
    assumeTrue(System.getProperty("quick") == null, "-Dquick builds no sources and no Javadoc");
    for (String name : List.of("schemas", "methods", "recordings", "pipeline", "client", "camel")) {
      String artifact = name.equals("camel") ? "camel-eegflow" : "eegflow-" + name;
      assertThat(entries(installed(artifact, "-sources.jar")))
          .contains("org/eegflow/" + name + "/package-info.java");
      assertThat(entries(installed(artifact, "-javadoc.jar")))
          .contains("org/eegflow/" + name + "/package-summary.html")
          .noneMatch(entry -> entry.contains("/internal/"));
    }
  }

  @Test
  void classifyPrintsWhatPredictDoes(@TempDir Path own) throws IOException {
    Path model = Imagery.train(own);

    assertThat(run("Classify", model, Imagery.recording()))
        .isEqualTo(Cli.output("predict", model, Imagery.recording()))
        .contains(",running,", ",on-cue,");
  }

  @Test
  void trainWritesTheModelThatTheCommandDoes(@TempDir Path own) throws IOException {
    Imagery.train(own);
    Path pipeline = own.resolve("imagery.yaml");
    Path recording = Imagery.recording();

    String best =
        run("Train", pipeline, recording, own.resolve("api.model"))
            .lines()
            .filter(line -> line.contains(": accuracy "))
            .findFirst()
            .orElseThrow()
            .split(":")[0];
    Cli.output("train", pipeline, recording, "--only", best, "--out", own.resolve("cli.model"));

    assertThat(own.resolve("api.model")).hasSameBinaryContentAs(own.resolve("cli.model"));
  }

  @Test
  void sendGetsTheRowsOfPredictFromTheServices(@TempDir Path own) throws IOException {
    Path model = Imagery.train(own);
    List<String> expected = Imagery.rows(Cli.output("predict", model, Imagery.recording()));
    try (CliCluster cluster = new CliCluster()) {
      cluster.start(Services.stages(StageSettings.ALL));
      cluster.succeed("deploy", model);
      try (Program send = start("Send", cluster.kafka.hosts(), Imagery.recording())) {
        String name = Imagery.recording() + ",";
        TestCluster.patiently()
            .untilAsserted(
                () -> {
                  send.requireAlive();
                  assertThat(send.output().lines().filter(line -> line.startsWith(name)).sorted())
                      .isEqualTo(expected);
                });
      }
    }
  }
}
