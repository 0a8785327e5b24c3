package org.eegflow.host.internal.http;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Lets each client make so many requests in each second. */
final class RateLimit {
  private static final long SECOND = 1_000_000_000;

  private final int perSecond;
  private final LongSupplier nanos;
  private final Map<String, Integer> counts = new HashMap<>();
  private long secondBegan;

  RateLimit(int perSecond, LongSupplier nanos) {
    this.perSecond = perSecond;
    this.nanos = nanos;
    secondBegan = nanos.getAsLong();
  }

  synchronized boolean allows(String client) {
    long now = nanos.getAsLong();
    if (now - secondBegan >= SECOND) {
      counts.clear();
      secondBegan = now;
    }
    return counts.merge(client, 1, Integer::sum) <= perSecond;
  }
}
