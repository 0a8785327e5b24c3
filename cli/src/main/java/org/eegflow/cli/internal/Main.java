package org.eegflow.cli.internal;

import java.io.PrintWriter;
import org.eegflow.broker.internal.BrokerSettingsException;
import org.eegflow.host.internal.command.CommonOptions;
import org.eegflow.host.internal.command.Defaults;
import org.eegflow.host.internal.command.Launcher;
import org.eegflow.messaging.internal.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code eegflow} command. */
@Command(
    name = "eegflow",
    description =
        "EEG classification, from files or streamed through Kafka. Research software, not a medical device.",
    versionProvider = Launcher.Version.class,
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = true)
public final class Main {
  @Mixin CommonOptions common;

  public static void main(String[] args) {
    Launcher.main(args, Main::run);
  }

  /** Runs one command and returns its exit code: 0, 2 for bad input or usage, else 1. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    if (args.length == 0) {
      commands("").usage(err);
      err.flush();
      return 2;
    }
    return Launcher.run(
        () -> commands(args[0]),
        BrokerSettingsException.class,
        Main::requireKnownKeys,
        args,
        out,
        err);
  }

  private static CommandLine commands(String name) {
    CommandLine command = new CommandLine(new Main());
    Commands.named(name).forEach(command::addSubcommand);
    return command;
  }

  private static void requireKnownKeys(Defaults settings) {
    settings
        .unknownKeys(
            () ->
                Commands.named("").stream()
                    .map(type -> new CommandLine(type).getCommandSpec())
                    .toList())
        .forEach(
            key -> {
              throw new UsageException(
                  key
                      + " is no setting; write a flag without its dashes, as in kafka=HOST:PORT or serve.port=8081");
            });
  }
}
