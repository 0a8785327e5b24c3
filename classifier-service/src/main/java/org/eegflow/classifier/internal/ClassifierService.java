package org.eegflow.classifier.internal;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.StageServiceCommand;
import picocli.CommandLine.Command;

/** The main class of {@code classifier-service.jar}. */
@Command(header = "Turns feature vectors into predictions.")
public final class ClassifierService extends StageServiceCommand {

  public static void main(String[] args) {
    launch(ClassifierService::new, args);
  }

  @Override
  protected String name() {
    return "classifiers";
  }

  @Override
  protected List<ServiceRoutes> routes() {
    return List.of(new ClassifierRoutes(stages.settings()));
  }
}
