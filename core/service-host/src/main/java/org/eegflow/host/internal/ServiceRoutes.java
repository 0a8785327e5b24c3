package org.eegflow.host.internal;

/** Something that runs in a {@link ServiceHost}: a service's stages, its sources, or a page. */
@FunctionalInterface
public interface ServiceRoutes {
  /** Adds routes, checks and meters to the running host. */
  void addTo(ServiceHost host) throws Exception;
}
