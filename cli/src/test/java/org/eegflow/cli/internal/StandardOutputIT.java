package org.eegflow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eegflow.host.internal.command.Launcher;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.UsageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Standard output holds results only, whatever the jars on the class path ask for. */
class StandardOutputIT {
  @TempDir Path folder;

  /** Starts as {@code eegflow} and the services' jars do, and uses a talkative library. */
  @CommandLine.Command
  static class Command implements Runnable {
    @CommandLine.Spec CommandLine.Model.CommandSpec spec;

    public static void main(String[] args) {
      Launcher.main(
          args,
          (given, out, err) ->
              Launcher.run(
                  () -> new CommandLine(new Command()),
                  UsageException.class,
                  settings -> {},
                  given,
                  out,
                  err));
    }

    @Override
    public void run() {
      LoggerFactory.getLogger(Command.class).warn("a log line");
      System.out.println("a library's remark");
      spec.commandLine().getOut().println("a result");
    }
  }

  /** Somebody's program on the Java API, with slf4j-simple and no settings for it. */
  static class Application {
    public static void main(String[] args) {
      LoggerFactory.getLogger(Application.class).warn("a log line");
      System.out.println("a result");
    }
  }

  @Test
  void aCommandKeepsLogsAndStrayPrintsOut() throws IOException {
    Files.writeString(
        folder.resolve("simplelogger.properties"), "org.slf4j.simpleLogger.logFile=System.out\n");
    assertThat(standardError(Command.class)).contains("a log line", "a library's remark");
  }

  @Test
  void theJavaApiLeavesAnApplicationsLogOnStandardError() throws IOException {
    assertThat(standardError(Application.class)).contains("a log line");
  }

  private String standardError(Class<?> main) throws IOException {
    // The tests' own logging settings would hide the ones that are under test.
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*(-tests\\.jar|test/resources|host/target/test-.*)"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(classPath).contains("jhdf");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    List<String> command =
        List.of(
            Program.javaTool("java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            folder + File.pathSeparator + classPath,
            main.getName());
    new ProcessBuilder(command)
        .redirectOutput(out.toFile())
        .redirectError(err.toFile())
        .start()
        .onExit()
        .orTimeout(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
    assertThat(out).as(Files.readString(err)).hasContent("a result");
    return Files.readString(err);
  }
}
