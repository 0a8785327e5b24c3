package org.eegflow.cli.internal;

import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Defaults;
import org.eegflow.host.internal.command.Failures;
import org.eegflow.host.internal.command.Logging;
import org.eegflow.host.internal.command.Plugins;
import org.eegflow.host.internal.command.VectorModule;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code eegflow} command. */
@Command(
    name = "eegflow",
    description =
        "EEG classification, from files or streamed through Kafka. Research software, not a medical device.",
    versionProvider = Main.Version.class,
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = true)
public final class Main {
  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show library logs and stack traces.")
  boolean verbose;

  /** Declared for parsing and help; {@link Defaults} needs the file before parsing starts. */
  @Option(
      names = Defaults.FILE_FLAG,
      paramLabel = "FILE",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Take flags from this file of flag=value lines. EEGFLOW_<FLAG> sets one too.")
  @Nullable Path settingsFile;

  public static void main(String[] args) {
    PrintWriter err = Console.standardErr();
    if (!VectorModule.load()) {
      err.println(
          "warning: no Vector API, so methods run slowly; pass --add-modules=jdk.incubator.vector to java");
    }
    Shutdown.exitAfter(() -> run(args, Console.standardOut(), err));
  }

  /** Runs one command and returns its exit code: 0, 2 for bad input or usage, else 1. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    boolean verbose = List.of(args).contains("--verbose");
    Logging.configure(verbose);
    CommandLine command = new CommandLine(new Main());
    Commands.named(args.length == 0 ? "" : args[0]).forEach(command::addSubcommand);
    command
        .registerConverter(Duration.class, Main::duration)
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
    command.setParameterExceptionHandler((problem, given) -> Failures.usage(problem));
    command.setExecutionExceptionHandler(
        (problem, line, parsed) -> Failures.report(problem, err, verbose));
    try {
      Plugins.checkOnce();
      if (args.length == 0) {
        command.usage(err);
        return 2;
      }
      return command.setDefaultValueProvider(Defaults.of(args, System.getenv())).execute(args);
    } catch (OutOfMemoryError | UsageException | UncheckedIOException e) {
      return Failures.report(e, err, verbose);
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

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "eegflow "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
