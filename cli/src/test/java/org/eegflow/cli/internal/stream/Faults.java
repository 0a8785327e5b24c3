package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eegflow.host.internal.testing.Program;

/** Strikes a cluster with faults in an order that follows from a seed. */
final class Faults {
  /** Each kind comes once in every seven faults. */
  enum Kind {
    KILL_INGEST,
    KILL_FEATURES,
    KILL_CLASSIFIERS,
    KILL_BROKER,
    PAUSE,
    ADD_COPY,
    REMOVE_COPY
  }

  private static final int LONGEST_LULL_MILLIS = 500;

  private final Cluster cluster;
  private final Random random;
  private final Runnable awaitRecovery;
  private final Runnable awaitReplicas;
  private final List<Kind> deck = new ArrayList<>();

  /**
   * Strikes nothing yet.
   *
   * @param awaitRecovery returns once all that has been sent has been answered
   * @param awaitReplicas returns once every broker has caught up
   */
  Faults(Cluster cluster, long seed, Runnable awaitRecovery, Runnable awaitReplicas) {
    this.cluster = cluster;
    this.random = new Random(seed);
    this.awaitRecovery = awaitRecovery;
    this.awaitReplicas = awaitReplicas;
  }

  /** Strikes once and says how. One fault in three falls into the recovery from the last. */
  String strike() {
    if (deck.isEmpty()) {
      deck.addAll(List.of(Kind.values()));
      Collections.shuffle(deck, random);
    }
    if (random.nextInt(3) > 0) {
      awaitRecovery.run();
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LONGEST_LULL_MILLIS)));
    return switch (deck.remove(0)) {
      case KILL_INGEST -> kill("ingest");
      case KILL_FEATURES -> kill("features");
      case KILL_CLASSIFIERS -> kill("classifiers");
      case KILL_BROKER -> killBroker(1 + random.nextInt(Cluster.BROKERS));
      case PAUSE -> pause(pick(Comparator.comparing(cluster::count).reversed()));
      case ADD_COPY -> add(pick(Comparator.comparing(cluster::count)));
      case REMOVE_COPY -> remove(pick(Comparator.comparing(cluster::count).reversed()));
    };
  }

  private String pick(Comparator<String> preferred) {
    List<String> services = new ArrayList<>(Cluster.SERVICES);
    Collections.shuffle(services, random);
    return Collections.min(services, preferred);
  }

  private String kill(String service) {
    cluster.dismiss(service).close();
    return "kill -9 of " + service;
  }

  private String killBroker(int node) {
    // Three brokers outlive the loss of one, not of two.
    awaitReplicas.run();
    cluster.killBroker(node);
    awaitRecovery.run();
    cluster.startBroker(node);
    return "kill -9 of broker " + node;
  }

  /** The copy wakes, perhaps in mid-transaction, after another has taken over its work. */
  private String pause(String service) {
    awaitRecovery.run();
    if (cluster.count(service) == 1) {
      cluster.addCopy(service);
    }
    Program paused = cluster.oldest(service);
    cluster.signal(paused, "STOP");
    awaitRecovery.run();
    cluster.signal(paused, "CONT");
    return "pause of " + service + " past its timeout";
  }

  private String add(String service) {
    cluster.addCopy(service);
    return "a copy of " + service + " added";
  }

  private String remove(String service) {
    cluster.oldest(service).awaitOutput("is running");
    try (Program leaving = cluster.dismiss(service)) {
      assertThat(leaving.terminate()).as(leaving.output()).isZero();
    }
    return "a copy of " + service + " removed";
  }
}
