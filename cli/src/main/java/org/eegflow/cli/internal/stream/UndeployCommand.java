package org.eegflow.cli.internal.stream;

import java.util.concurrent.Callable;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.KafkaOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow undeploy}. */
@Command(
    name = "undeploy",
    sortOptions = false,
    header = "Stops a model.",
    description = "It still answers the samples sent so far. 'rollback' brings it back.",
    footer = "%nExample:%n  eegflow undeploy --subject ann --kafka localhost:9092")
final class UndeployCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;
  @Mixin NameOption name;

  @Option(
      names = "--subject",
      paramLabel = "ID",
      description = "Stop this subject's model; the general model takes over.")
  @Nullable String subject;

  @Override
  public Integer call() {
    String model = name.value();
    try (Deployer deployer = new Deployer(kafka.access(), model)) {
      console.out().println("Undeployed " + SwapOptions.describe(deployer.undeploy(subject)));
    }
    return 0;
  }
}
