package org.eegflow.cli.internal.stream;

import java.util.concurrent.Callable;
import org.eegflow.cli.internal.Console;
import org.eegflow.cli.internal.ops.KafkaOptions;
import org.eegflow.messaging.internal.catalog.Deployer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "undeploy",
    description = "Stop a model, once it has answered the samples sent so far.")
final class UndeployCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;

  @Option(
      names = "--subject",
      paramLabel = "ID",
      description = "Stop this subject's model; the general model takes over.")
  @Nullable String subject;

  @Override
  public Integer call() {
    try (Deployer deployer = new Deployer(kafka.access())) {
      console.out().println("Undeployed " + SwapOptions.describe(deployer.undeploy(subject)));
    }
    return 0;
  }
}
