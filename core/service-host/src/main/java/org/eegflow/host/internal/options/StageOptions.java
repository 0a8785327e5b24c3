package org.eegflow.host.internal.options;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.schemas.DeployedStage;
import picocli.CommandLine.Option;

/** The flags of commands that run stages. Use as a mixin. */
public final class StageOptions {
  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Run only the stages with these names in the pipeline file.")
  List<String> only = List.of();

  @Option(
      names = "--except",
      paramLabel = "NAME",
      split = ",",
      description = "Leave the stages with these names to other processes.")
  List<String> except = List.of();

  @Option(
      names = "--silence",
      paramLabel = "TIME",
      description = "Close a recording that sends nothing for this long (ingest; default: 60s).")
  Duration silence = StageTiming.DEFAULT.silence();

  @Option(
      names = "--checkpoint",
      paramLabel = "TIME",
      description = "Write state this often; a restart replays the rest (default: 10s).")
  Duration checkpoint = StageTiming.DEFAULT.checkpointEvery();

  public StageSettings settings() {
    return new StageSettings(
        name -> (only.isEmpty() || only.contains(name)) && !except.contains(name),
        new StageTiming(silence, checkpoint),
        null);
  }

  public boolean choosesStages() {
    return !only.isEmpty() || !except.isEmpty();
  }

  /** A name may belong to a model that comes later, so an unknown one is no error. */
  public void warnOfUnknownNames(
      KafkaAccess kafka, List<ServiceRoutes> routes, Consumer<String> warn) {
    if (!choosesStages()) {
      return;
    }
    List<String> deployed =
        Catalog.read(kafka).stages().stream()
            .filter(
                stage ->
                    routes.stream()
                        .anyMatch(
                            each ->
                                each instanceof StageRoutes<?> stages
                                    && stages.kind().equals(StageKinds.of(stage))))
            .map(DeployedStage::getName)
            .distinct()
            .toList();
    Stream.concat(only.stream(), except.stream())
        .filter(name -> !deployed.isEmpty() && !deployed.contains(name))
        .forEach(
            name ->
                warn.accept(
                    "no deployed stage of this service is named "
                        + name
                        + "; there are "
                        + String.join(", ", deployed)));
  }
}
