package org.eegflow.cli.internal.files;

import java.util.List;

/** The commands that look at files. */
public final class FileCommands {
  public static final List<Class<?>> ALL = List.of(InspectCommand.class);

  private FileCommands() {}
}
