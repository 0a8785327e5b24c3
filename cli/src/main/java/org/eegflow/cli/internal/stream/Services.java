package org.eegflow.cli.internal.stream;

import org.eegflow.deployment.internal.release.Releases;
import java.util.List;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.retirement.Retirement;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.pipeline.internal.model.Model;

/** The services, as parts that any host can run alone or together. */
public final class Services {
  static final int DASHBOARD_PORT = 8080;

  private Services() {}

  /** The three services that turn samples into predictions. */
  public static List<ServiceRoutes> stages(StageSettings hosting) {
    return List.of(
        ingest(hosting), FeatureRoutes.routes(hosting), ClassifierRoutes.routes(hosting));
  }

  /** The window stages, and the retiring of replaced models, which starts with them. */
  static ServiceRoutes ingest(StageSettings hosting) {
    return host -> {
      WindowRoutes.routes(hosting).addTo(host);
      new Retirement().addTo(host);
    };
  }

  /** Deploys a general model with the usual settings. */
  public static void deploy(KafkaAccess kafka, Model model, String name) {
    try (Deployer deployer = new Deployer(kafka)) {
      deployer.deploy(Releases.of(model, name), null, false, Deployer.WARM_UP);
    }
  }
}
