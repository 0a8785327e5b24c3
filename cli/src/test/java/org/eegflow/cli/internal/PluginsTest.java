package org.eegflow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.eegflow.host.internal.command.Plugins;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.methods.Method;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds examples/plugin as its page says, and runs it as the launcher would. */
class PluginsTest {
  private static final String SERVICE = "META-INF/services/org.eegflow.methods.ExtractorMethod";

  @TempDir Path folder;

  private static void tool(String name, Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  private Path plugins() throws IOException {
    return Files.createDirectories(folder.resolve("plugins"));
  }

  private Cli launch(Object... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.add("-XX:TieredStopAtLevel=1");
    command.add("-cp");
    command.add(System.getProperty("java.class.path") + File.pathSeparator + plugins() + "/*");
    command.add(Main.class.getName());
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    return new Cli(process.waitFor(), Files.readString(out), Files.readString(err));
  }

  /** Ten seconds of a simulated rhythm, as one column of text. */
  private Path rhythm(String name, double hertz) throws IOException {
    return Files.write(
        folder.resolve(name),
        IntStream.range(0, 1000)
            .mapToObj(t -> Long.toString(Math.round(50 * Math.cos(2 * Math.PI * hertz * t / 100))))
            .toList());
  }

  @Test
  void examplePluginAddsAMethodThatTrainsAndPredicts() throws Exception {
    Path source = TestData.project("examples/plugin/src/main");
    Path classes = folder.resolve("classes");
    Path api = Path.of(Method.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path java = source.resolve("java/com/example/eeg/ZeroCrossings.java");
    tool("javac", "-encoding", "UTF-8", "-proc:none", "-cp", api, "-d", classes, java);
    Path jar = plugins().resolve("zero-crossings.jar");
    tool(
        "jar",
        "--create",
        "--file",
        jar,
        "-C",
        classes,
        ".",
        "-C",
        source.resolve("resources"),
        ".");
    rhythm("slow.txt", 5);
    rhythm("fast.txt", 20);
    Path table =
        Files.writeString(
            folder.resolve("dataset.csv"),
            "path,label,rate\nslow.txt,slow,100\nfast.txt,fast,100\n");
    Path pipeline = TestData.project("examples/plugin/pipeline.yaml");
    Path model = folder.resolve("m.model");

    assertThat(launch("methods", "zero-crossings").out()).contains("margin: a number");
    Cli trained = launch("train", pipeline, table, "--out", model);
    assertThat(trained.exit()).as(trained.err()).isZero();
    Path other = rhythm("other.txt", 18);
    assertThat(launch("predict", model, other, "--rate", 100).out().lines().skip(1))
        .hasSize(9)
        .allMatch(row -> row.contains(",fast,"));

    Cli withoutPlugin = Cli.run("predict", model, other, "--rate", 100);
    assertThat(withoutPlugin.exit()).isEqualTo(2);
    assertThat(withoutPlugin.err()).contains("zero-crossings");
  }

  @Test
  void damagedJarStopsTheCommandByName() throws Exception {
    Files.writeString(plugins().resolve("half.jar"), "PK");
    Cli result = launch("methods");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("half.jar: cannot load this plugin").hasLineCount(1);
  }

  /** A plugin whose constructor fails. */
  public static final class Failing {
    public Failing() {
      throw new IllegalStateException("no licence key");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "com.example.Gone, the class com.example.Gone is missing",
    "java.lang.String, does not implement org.eegflow.methods.ExtractorMethod",
    "java.lang.Integer, public constructor without arguments",
    "org.eegflow.cli.internal.PluginsTest$Failing, no licence key"
  })
  void brokenClassIsNamedWithItsJar(String provider, String cause) throws IOException {
    Path listing = folder.resolve("content").resolve(SERVICE);
    Files.createDirectories(listing.getParent());
    Files.writeString(listing, "# comment\n" + provider + "\n");
    Path jar = plugins().resolve("broken.jar");
    tool("jar", "--create", "--file", jar, "-C", folder.resolve("content"), ".");
    assertThatThrownBy(() -> Plugins.check("eegflow.jar" + File.pathSeparator + jar))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("broken.jar", cause);
  }
}
