package org.eegflow.cli.internal.stream;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.eegflow.deployment.internal.admission.LiveCheck;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.doctor.Doctor;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.pipeline.internal.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow deploy}. */
@Command(
    name = "deploy",
    sortOptions = false,
    header = "Starts a model, or swaps it in while recordings flow.",
    description =
        "The model is checked first. Every window is answered by exactly one of the old and the new.",
    footer = "%nExample:%n  eegflow deploy tasks.model --kafka localhost:9092")
final class DeployCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;
  @Mixin NameOption name;
  @Mixin SwapOptions swap;

  @Parameters(paramLabel = "MODEL", description = "A model file from 'train'.")
  Path file;

  @Option(
      names = "--from-start",
      description = "Also classify all the samples that Kafka still holds.")
  boolean fromStart;

  @Option(
      names = "--force",
      description =
          "Deploy even if the model cannot take a recording that is being classified, or 'doctor' finds errors.")
  boolean force;

  @Option(
      names = "--restart",
      description = "Start new stages, even if this model or an equal stage is running.")
  boolean restart;

  @Override
  public Integer call() {
    Slot slot = new Slot(name.value(), swap.subject);
    Deployer.Mode swapping = restart ? Deployer.Mode.RESTART : Deployer.Mode.SWAP;
    Deployer.Mode mode = fromStart ? Deployer.Mode.FROM_START : swapping;
    Model model = Releases.read(file);
    KafkaAccess cluster = kafka.access();
    Release release = Releases.of(model, String.valueOf(file.getFileName()), cluster.topics());
    try (Deployer deployer = new Deployer(cluster, slot.name())) {
      Doctor.checkBeforeDeploying(cluster, release.outputTopics(), force, console::warn);
      LiveCheck.check(cluster, deployer.deployments(), model, slot, force, console::warn);
      console
          .out()
          .println(
              deployer
                  .deploy(release, swap.subject, mode, swap.warmUp)
                  .map(
                      done ->
                          "Deployed "
                              + SwapOptions.describeChange(done, deployer.deployments().current()))
                  .orElse(
                      "Model "
                          + model.id()
                          + " is deployed already; --restart gives it new stages"));
    }
    return 0;
  }
}
