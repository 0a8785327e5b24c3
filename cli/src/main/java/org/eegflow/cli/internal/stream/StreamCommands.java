package org.eegflow.cli.internal.stream;

import java.util.List;

/** The commands that run services and models on Kafka. */
public final class StreamCommands {
  public static final List<Class<?>> ALL =
      List.of(
          RunCommand.class,
          ServeCommand.class,
          UpCommand.class,
          DeployCommand.class,
          RollbackCommand.class,
          UndeployCommand.class,
          TailCommand.class);

  private StreamCommands() {}
}
