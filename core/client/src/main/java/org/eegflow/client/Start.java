package org.eegflow.client;

/** Where a subscription begins, unless its group has already committed a position. */
public enum Start {
  /** With the predictions that are made after the call to subscribe. */
  NOW,
  /** With the oldest prediction that Kafka still holds. */
  OLDEST
}
