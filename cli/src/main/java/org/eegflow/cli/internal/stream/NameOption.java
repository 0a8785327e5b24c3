package org.eegflow.cli.internal.stream;

import java.util.regex.Pattern;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that picks one of several models that run side by side. Use as a mixin. */
final class NameOption {
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The model of this name, such as sleep. Different names run side by side.")
  private @Nullable String name;

  /** Null for the unnamed model. */
  @Nullable String value() {
    if (name != null && !FORM.matcher(name).matches()) {
      throw new UsageException(
          "--name takes up to 64 letters, digits, dots, hyphens and underscores, as in sleep-2; not '"
              + Console.printable(name)
              + "'");
    }
    return name;
  }
}
