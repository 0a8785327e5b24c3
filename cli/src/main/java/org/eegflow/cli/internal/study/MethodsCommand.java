package org.eegflow.cli.internal.study;

import java.util.List;
import java.util.stream.Collectors;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "methods", description = "Lists every method and its settings, plugins included.")
final class MethodsCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Show only this method.")
  @Nullable String name;

  @Option(names = "--markdown", description = "Print the list as a Markdown page.")
  boolean markdown;

  @Mixin Console console;

  @Override
  public void run() {
    List<MethodList.Kind> all = MethodList.all();
    List<MethodList.Kind> shown = name == null ? all : named(all, name);
    console.out().print(markdown ? MethodPages.markdown(shown) : MethodPages.text(shown));
  }

  private static List<MethodList.Kind> named(List<MethodList.Kind> all, String name) {
    List<MethodList.Kind> found =
        all.stream()
            .map(kind -> kind.only(name))
            .filter(kind -> !kind.entries().isEmpty())
            .toList();
    if (found.isEmpty()) {
      String choices =
          all.stream()
              .flatMap(kind -> kind.entries().stream())
              .map(MethodList.Entry::name)
              .sorted()
              .collect(Collectors.joining(", "));
      throw new UsageException("unknown method '" + name + "'; choose from: " + choices);
    }
    return found;
  }
}
