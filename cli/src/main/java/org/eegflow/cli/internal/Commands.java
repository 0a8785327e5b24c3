package org.eegflow.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.cli.internal.demo.DemoCommand;
import org.eegflow.cli.internal.files.FileCommands;
import org.eegflow.cli.internal.ops.OpsCommands;
import org.eegflow.cli.internal.stream.StreamCommands;
import org.eegflow.cli.internal.study.StudyCommands;
import picocli.CommandLine.Command;

/** The subcommands, in the order of the help text. */
final class Commands {
  private Commands() {}

  /** Only the command asked for, since describing each costs start-up time; else all. */
  static List<Class<?>> named(String name) {
    List<Class<?>> all = new ArrayList<>();
    all.add(DemoCommand.class);
    all.addAll(FileCommands.ALL);
    all.addAll(StudyCommands.ALL);
    all.addAll(StreamCommands.ALL);
    all.addAll(OpsCommands.ALL);
    List<Class<?>> asked =
        all.stream().filter(type -> type.getAnnotation(Command.class).name().equals(name)).toList();
    return asked.isEmpty() ? all : asked;
  }
}
