package org.eegflow.cli.internal.study;

import java.util.List;
import java.util.stream.Collectors;
import org.eegflow.host.internal.command.Console;
import org.eegflow.methods.Setting;

/** The list of methods as text for a terminal, and as the reference page. */
final class MethodPages {
  private static final int WIDTH = 80;
  private static final String HEADER =
      """
      # Methods

      Every method and setting, as `eegflow methods` lists them. \
      A method is written `{type: NAME, setting: value}`; see [the pipeline file](pipeline.md). \
      [Classifiers](classifiers.md) explains their scores, and [plugins](plugins.md) add more methods.

      `eegflow methods --markdown > docs/methods.md` writes this page from the methods' declarations.
      """;

  private MethodPages() {}

  static String text(List<MethodList.Kind> kinds) {
    StringBuilder page = new StringBuilder();
    for (MethodList.Kind kind : kinds) {
      page.append(page.isEmpty() ? "" : "\n").append(kind.title() + " (" + kind.place() + ")\n");
      for (MethodList.Entry entry : kind.entries()) {
        page.append("\n  " + entry.name() + "\n").append(wrap(entry.summary(), 4));
        entry.settings().forEach(setting -> page.append(describe(setting)));
      }
      if (!kind.common().isEmpty()) {
        page.append("\n  With any type:\n");
        kind.common().forEach(setting -> page.append(describe(setting)));
      }
    }
    return page.toString();
  }

  static String markdown(List<MethodList.Kind> kinds) {
    StringBuilder page = new StringBuilder(HEADER);
    page.append("\n| Kind | Goes in | Methods |\n|---|---|---|\n");
    for (MethodList.Kind kind : kinds) {
      String links =
          kind.entries().stream()
              .map(entry -> "[" + entry.name() + "](#" + entry.name() + ")")
              .collect(Collectors.joining(", "));
      page.append(row(kind.title(), "`" + kind.place() + "`", links));
    }
    for (MethodList.Kind kind : kinds) {
      page.append("\n## " + kind.title() + "\n");
      if (!kind.common().isEmpty()) {
        page.append("\nBeside `from` and `type`, every entry takes:\n")
            .append(table(kind.common()));
      }
      for (MethodList.Entry entry : kind.entries()) {
        page.append("\n### " + entry.name() + "\n\n" + escape(entry.summary()) + "\n");
        page.append(entry.settings().isEmpty() ? "" : table(entry.settings()));
      }
    }
    return page.toString();
  }

  private static String describe(Setting<?> setting) {
    String fallback =
        setting
            .defaultValue()
            .map(value -> "default " + value.show())
            .orElse(setting.required() ? "required" : "optional");
    return wrap(setting.name() + ": " + setting.expects() + "; " + fallback, 6)
        + wrap(setting.help(), 10);
  }

  private static String wrap(String text, int indent) {
    StringBuilder lines = new StringBuilder();
    String line = "";
    for (String word : Console.printable(text).split(" +", -1)) {
      if (!line.isEmpty() && indent + line.length() + 1 + word.length() > WIDTH) {
        lines.append(line.indent(indent));
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    return lines.append(line.indent(indent)).toString();
  }

  private static String table(List<Setting<?>> settings) {
    StringBuilder table =
        new StringBuilder("\n| Setting | Takes | Default | Meaning |\n|---|---|---|---|\n");
    for (Setting<?> setting : settings) {
      String fallback =
          setting
              .defaultValue()
              .map(value -> "`" + value.show() + "`")
              .orElse(setting.required() ? "required" : "");
      table.append(
          row(
              "`" + setting.name() + "`",
              escape(setting.expects()),
              fallback,
              escape(setting.help())));
    }
    return table.toString();
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String escape(String text) {
    return Console.printable(text).replaceAll("[|*<_]", "\\\\$0");
  }
}
