package org.eegflow.cli.internal.stream;

import java.time.Duration;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Slot;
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
    String named = deployment.getName() == null ? "" : " named " + deployment.getName();
    return describe(model) + Console.printable(named + whom);
  }

  private static String describe(ModelInfo model) {
    return Console.printable(model.getName() + " (model " + model.getId() + ")");
  }

  /** The new deployment, and what it replaces. */
  static String describeChange(Deployment done, Catalog catalog) {
    return describe(done)
        + " as generation "
        + done.getGeneration()
        + catalog
            .replacedBy(done)
            .or(() -> catalog.latest(new Slot(done.getName(), null)))
            .filter(old -> old.getModel() != null && old.getGeneration() < done.getGeneration())
            .map(
                old ->
                    old.getModel().getId().equals(done.getModel().getId())
                        ? "; it replaces the same model's generation " + old.getGeneration()
                        : "; it replaces " + describe(old.getModel()))
            .orElse("; it replaces no model");
  }
}
