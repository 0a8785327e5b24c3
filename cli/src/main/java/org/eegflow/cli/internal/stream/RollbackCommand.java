package org.eegflow.cli.internal.stream;

import java.util.concurrent.Callable;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.schemas.Deployment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code eegflow rollback}. */
@Command(
    name = "rollback",
    sortOptions = false,
    header = "Returns to the model before the present one.",
    description = "Each call goes one step further back; Kafka keeps the last five.",
    footer = "%nExample:%n  eegflow rollback --kafka localhost:9092")
final class RollbackCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;
  @Mixin NameOption name;
  @Mixin SwapOptions swap;

  @Override
  public Integer call() {
    String model = name.value();
    try (Deployer deployer = new Deployer(kafka.access(), model)) {
      Deployment done = deployer.rollback(swap.subject, swap.warmUp);
      console
          .out()
          .println(
              "Returned to " + SwapOptions.describeChange(done, deployer.deployments().current()));
    }
    return 0;
  }
}
