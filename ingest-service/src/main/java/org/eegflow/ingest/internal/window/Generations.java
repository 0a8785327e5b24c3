package org.eegflow.ingest.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.schemas.Deployment;

/**
 * The deployments that answer a recording at one moment.
 *
 * @param unnamed {@link BlockRouter#NO_MODEL} if there is none
 */
record Generations(long unnamed, List<Long> named) {
  static Generations of(List<Deployment> deployments) {
    long unnamed = BlockRouter.NO_MODEL;
    List<Long> named = new ArrayList<>();
    for (Deployment deployment : deployments) {
      if (deployment.getName() == null) {
        unnamed = deployment.getGeneration();
      } else {
        named.add(deployment.getGeneration());
      }
    }
    return new Generations(unnamed, List.copyOf(named));
  }

  Stream<Long> all() {
    return Stream.concat(Stream.of(unnamed), named.stream())
        .filter(generation -> generation != BlockRouter.NO_MODEL);
  }
}
