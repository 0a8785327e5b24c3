package org.eegflow.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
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

  public static void main(String[] args) {
    PrintWriter err = Console.standardErr();
    if (!VectorModule.load()) {
      err.println(
          "warning: no Vector API, so methods run slowly; pass --add-modules=jdk.incubator.vector to java");
    }
    System.exit(run(args, Console.standardOut(), err));
  }

  /** Runs one command and returns its exit code: 0, 2 for bad input or usage, else 1. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    boolean verbose = List.of(args).contains("--verbose");
    Logging.configure(verbose);
    CommandLine command = new CommandLine(new Main());
    Commands.named(args.length == 0 ? "" : args[0]).forEach(command::addSubcommand);
    command
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
    command.setParameterExceptionHandler((problem, given) -> Failures.usage(problem));
    command.setExecutionExceptionHandler(
        (problem, line, parsed) -> Failures.report(problem, err, verbose));
    try {
      if (args.length == 0) {
        command.usage(err);
        return 2;
      }
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err, verbose);
    } finally {
      out.flush();
      err.flush();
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
