package org.eegflow.host.internal;

import java.time.Duration;
import org.apache.camel.builder.RouteBuilder;

/** The routes of a service, or of a part of one. A {@link ServiceHost} runs any number of them. */
public abstract class ServiceRoutes extends RouteBuilder {
  /** The host that is starting these routes. */
  protected final ServiceHost host() {
    return getContext().getRegistry().mandatoryFindSingleByType(ServiceHost.class);
  }

  /**
   * Repeats some work for as long as Camel runs. Unlike a timer route it is interrupted at
   * shutdown, so it may wait for a broker that is down.
   */
  protected final void every(Duration pause, String doing, PeriodicTask.Work work) {
    host().onStop(new PeriodicTask(getContext(), doing, pause, pause, work));
  }

  /** As {@link #every}, but the first time comes at once. */
  protected final void nowAndEvery(Duration pause, String doing, PeriodicTask.Work work) {
    host().onStop(new PeriodicTask(getContext(), doing, Duration.ZERO, pause, work));
  }
}
