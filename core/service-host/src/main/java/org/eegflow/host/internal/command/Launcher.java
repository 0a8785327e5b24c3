package org.eegflow.host.internal.command;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.Durations;
import picocli.CommandLine;

/** Runs a command line: that of {@code eegflow}, or that of one service's jar. */
public final class Launcher {
  /** A program; it returns 0, 2 for bad input or usage, else 1. */
  @FunctionalInterface
  public interface Program {
    int run(String[] args, PrintWriter out, PrintWriter err);
  }

  private Launcher() {}

  /** Runs the program as the whole of this process, and exits with its code. */
  public static void main(String[] args, Program program) {
    // Results go through Console. What a library or plugin prints must not land among them.
    System.setOut(System.err);
    PrintWriter err = Console.standardErr();
    if (!VectorModule.load()) {
      err.println(
          "warning: no Vector API, so methods run slowly; pass --add-modules=jdk.incubator.vector to java");
    }
    Shutdown.exitAfter(() -> program.run(args, Console.standardOut(), err));
  }

  /**
   * Parses the arguments, runs the command and turns a failure into a message and an exit code.
   *
   * @param command is called once logging has been set up
   * @param badInput one more exception that means bad input, beside those that all commands know
   * @param checkSettings sees the settings file, to find keys that no command has
   */
  public static int run(
      Supplier<CommandLine> command,
      Class<? extends Throwable> badInput,
      Consumer<Defaults> checkSettings,
      String[] args,
      PrintWriter out,
      PrintWriter err) {
    boolean verbose = List.of(args).contains("--verbose");
    Logging.configure(verbose);
    Failures failures = new Failures(err, verbose, badInput);
    CommandLine line =
        command
            .get()
            .registerConverter(Duration.class, Launcher::duration)
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);
    line.setParameterExceptionHandler((problem, given) -> Failures.usage(problem));
    line.setExecutionExceptionHandler((problem, failed, parsed) -> failures.report(problem));
    try {
      Plugins.checkOnce();
      Defaults defaults = Defaults.of(args, System.getenv());
      checkSettings.accept(defaults);
      return line.setDefaultValueProvider(defaults).execute(args);
    } catch (OutOfMemoryError | UsageException | UncheckedIOException e) {
      return failures.report(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (UsageException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  /** Answers {@code --version}. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "eegflow "
            + Objects.requireNonNullElse(
                Launcher.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
