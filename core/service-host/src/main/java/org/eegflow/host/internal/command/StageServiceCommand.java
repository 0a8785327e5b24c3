package org.eegflow.host.internal.command;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.options.StageOptions;
import org.eegflow.messaging.internal.client.KafkaAccess;
import picocli.CommandLine.Mixin;

/** Runs a service that has stages, with the flags that choose and time them. */
public abstract class StageServiceCommand extends ServiceCommand {
  @Mixin protected StageOptions stages;

  @Override
  protected void started(KafkaAccess cluster, List<ServiceRoutes> routes) {
    stages.warnOfUnknownNames(cluster, routes, console::warn);
  }
}
