package org.eegflow.deployment.internal.catalog;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;

/**
 * The form in which {@code eeg.models} holds a deployment. It hides from the first release, which
 * may still be running somewhere, whatever that release would misread.
 */
final class StoredDeployments {
  private StoredDeployments() {}

  static Deployment toStored(Deployment deployment) {
    if (deployment.getName() != null) {
      return hideNamed(deployment);
    }
    List<DeployedStage> later =
        deployment.getStages().stream().filter(stage -> stage.getLaterKind() != null).toList();
    return Deployment.newBuilder(deployment)
        .setStages(deployment.getStages().stream().filter(stage -> !later.contains(stage)).toList())
        .setLaterStages(later.isEmpty() ? null : later)
        .build();
  }

  /**
   * The first release sees an undeployment for a subject that nobody has, and so runs, replaces and
   * retires nothing. It sees the stages' ids, or its {@code deploy} would erase their bytes, but
   * not their groups, which it would delete.
   */
  private static Deployment hideNamed(Deployment named) {
    String nobody = "\0" + named.getName() + "\0" + Objects.toString(named.getSubject(), "");
    return Deployment.newBuilder(named)
        .setSubject(nobody)
        .setNamedSubject(named.getSubject())
        .setModel(null)
        .setNamedModel(named.getModel())
        .setStages(
            named.getStages().stream()
                .map(stage -> DeployedStage.newBuilder(stage).setGroup("").build())
                .toList())
        .setLaterStages(named.getStages())
        .build();
  }

  /** The deployment as the code uses it, with all its stages in one list. */
  static Deployment fromStored(Deployment stored) {
    List<DeployedStage> later = Objects.requireNonNullElse(stored.getLaterStages(), List.of());
    Deployment.Builder plain = Deployment.newBuilder(stored).setLaterStages(null);
    if (stored.getName() == null) {
      return plain
          .setStages(Stream.concat(stored.getStages().stream(), later.stream()).toList())
          .build();
    }
    return plain
        .setSubject(stored.getNamedSubject())
        .setNamedSubject(null)
        .setModel(stored.getNamedModel())
        .setNamedModel(null)
        .setStages(later)
        .build();
  }
}
