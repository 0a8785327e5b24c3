package org.eegflow.cli.internal.stream;

import java.time.Duration;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.command.Console;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that deploying and rolling back share. Use as a mixin. */
final class SwapOptions {
  @Option(
      names = "--subject",
      paramLabel = "ID",
      description = "The model of this subject alone (default: the general model).")
  @Nullable String subject;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description = "New window stages first read this much of open recordings (default: 2m).")
  Duration warmUp = Deployer.WARM_UP;

  /** Such as {@code m.model (model 1f0c...) for subject 7}. */
  static String describe(Deployment deployment) {
    ModelInfo model = deployment.getModel();
    String whom = deployment.getSubject() == null ? "" : " for subject " + deployment.getSubject();
    return Console.printable(model.getName() + " (model " + model.getId() + ")" + whom);
  }
}
