package org.eegflow.deployment.internal.catalog;

/** Where stages learn what is deployed. Safe for many threads. */
public interface Deployments {
  /** What was last known. */
  Catalog current();

  /** Everything that has been deployed by now. */
  Catalog refresh();

  /** A fitted stage, as the model file stores it. */
  byte[] stageBytes(String id);
}
