package org.eegflow.cli.internal.ops;

import java.util.List;

/** The commands that feed, watch and archive a running system. */
public final class OpsCommands {
  public static final List<Class<?>> ALL =
      List.of(
          BrokerCommand.class,
          ReplayCommand.class,
          StatusCommand.class,
          DoctorCommand.class,
          DeadLettersCommand.class,
          ArchiveCommand.class);

  private OpsCommands() {}
}
