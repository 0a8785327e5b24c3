package org.eegflow.host.internal.command;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.client.PropertiesFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives a flag that is not on the command line its value from the environment, as in {@code
 * EEGFLOW_KAFKA_CONFIG}, or else from the settings file, as in {@code serve.port} or {@code port}.
 */
public final class Defaults implements CommandLine.IDefaultValueProvider {
  static final String FILE_FLAG = "--config";
  private static final String CAMEL = "camel.";
  private static final Set<String> COMMAND_LINE_ONLY = Set.of("help", "version", "verbose");

  private final Map<String, String> environment;
  private final String fileName;
  private final Map<String, String> file;

  private Defaults(Map<String, String> environment, String fileName) {
    this.environment = environment;
    this.fileName = fileName;
    file = fileName.isEmpty() ? Map.of() : PropertiesFile.read(Path.of(fileName));
  }

  /** Reads the settings file that the arguments or the environment name, if any. */
  public static Defaults of(String[] args, Map<String, String> environment) {
    String name = environment.getOrDefault(variable(FILE_FLAG.substring(2)), "");
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      if (args[i].equals(FILE_FLAG) && i + 1 < args.length) {
        name = args[i + 1];
      } else if (args[i].startsWith(FILE_FLAG + "=")) {
        name = args[i].substring(FILE_FLAG.length() + 1);
      }
    }
    return new Defaults(environment, name);
  }

  /** The file's settings for Camel Main, such as {@code camel.main.shutdownTimeout}. */
  Map<String, String> camelSettings() {
    Map<String, String> settings = new TreeMap<>(file);
    settings.keySet().removeIf(key -> !key.startsWith(CAMEL));
    return settings;
  }

  /** Describes each key of the file that is no flag of these commands. */
  public Stream<String> unknownKeys(Supplier<List<CommandSpec>> commands) {
    Set<String> known = new HashSet<>();
    if (!file.isEmpty()) {
      commands.get().forEach(command -> addKeys(command, known));
    }
    return file.keySet().stream()
        .filter(key -> !known.contains(key) && !key.startsWith(CAMEL))
        // A line that lost its key may be a bare secret.
        .map(key -> fileName + ": " + (key.matches("[a-z.-]{1,30}") ? "'" + key + "'" : "one key"));
  }

  private static void addKeys(CommandSpec command, Set<String> known) {
    for (OptionSpec option : command.options()) {
      known.add(key(option));
      known.add(command.name() + "." + key(option));
    }
    command.subcommands().values().forEach(inner -> addKeys(inner.getCommandSpec(), known));
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || COMMAND_LINE_ONLY.contains(key(option))) {
      return null;
    }
    String key = key(option);
    String value = environment.getOrDefault(variable(key), "");
    if (value.isEmpty()) {
      value = file.getOrDefault(option.command().name() + "." + key, file.getOrDefault(key, ""));
    }
    return value.isBlank() ? null : value.strip();
  }

  private static String key(OptionSpec option) {
    return option.longestName().replaceFirst("^-+", "");
  }

  private static String variable(String key) {
    return "EEGFLOW_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
