package org.eegflow.cli.internal.stream;

import java.util.List;
import org.eegflow.classifier.internal.ClassifierStages;
import org.eegflow.feature.internal.FeatureStages;
import org.eegflow.ingest.internal.window.IngestStages;
import org.eegflow.messaging.internal.catalog.Deployer;
import org.eegflow.messaging.internal.catalog.Retirement;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.Hosting;
import org.eegflow.messaging.internal.host.ServicePart;
import org.eegflow.pipeline.internal.model.Model;

/** The services, as parts that any host can run alone or together. */
public final class Services {
  static final int DASHBOARD_PORT = 8080;

  private Services() {}

  /** The three services that turn samples into predictions. */
  public static List<ServicePart> stages(Hosting hosting) {
    return List.of(
        ingest(hosting), FeatureStages.routes(hosting), ClassifierStages.routes(hosting));
  }

  /** The window stages, and the retiring of replaced models, which starts with them. */
  static ServicePart ingest(Hosting hosting) {
    return host -> {
      IngestStages.routes(hosting).addTo(host);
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
