package org.eegflow.cli.internal.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eegflow.cli.internal.Cli;

/** Deploys two models in turn, and remembers which of them each generation is. */
final class Swaps {
  private final List<String> flags = new ArrayList<>();
  private final List<Models.Model> byGeneration = new CopyOnWriteArrayList<>();
  private List<Models.Model> models = List.of();
  private CompletableFuture<Void> deploying = CompletableFuture.completedFuture(null);
  private volatile long inForce;

  Swaps(Cluster cluster) {
    flags.addAll(cluster.flags());
    // The warm-up covers a whole run, even by a skewed clock, so new filters equal predict's.
    flags.addAll(List.of("--replication=3", "--partitions=2", "--warm-up=10m"));
  }

  /** The models of the deployments from now on. */
  void use(List<Models.Model> pair) {
    models = pair;
  }

  /** The arguments that deploy the next generation; call {@link #done} once they have. */
  List<Object> next() {
    Models.Model model = models.get(byGeneration.size() % models.size());
    byGeneration.add(model);
    List<Object> arguments = new ArrayList<>(List.of("deploy", model.file()));
    arguments.addAll(flags);
    return arguments;
  }

  void done() {
    inForce = byGeneration.size();
  }

  /** Runs {@code deploy} until it succeeds, as a user would whose first try timed out. */
  void deployNext() {
    Object[] arguments = next().toArray();
    Wait.until(
        "deploy succeeds",
        () -> {
          Cli result = Cli.run(arguments);
          System.out.print((result.out() + result.err()).indent(12));
          return result.exit() == 0;
        });
    done();
  }

  /** The same in the background. */
  void startNext() {
    deploying = CompletableFuture.runAsync(this::deployNext, task -> new Thread(task).start());
  }

  /** Whether nothing is being deployed. Fails if the last deployment never succeeded. */
  boolean isSettled() {
    deploying.getNow(null);
    return deploying.isDone();
  }

  long inForce() {
    return inForce;
  }

  Models.Model model(long generation) {
    if (generation < 1 || generation > byGeneration.size()) {
      throw new AssertionError("generation " + generation + " was never deployed");
    }
    return byGeneration.get((int) generation - 1);
  }
}
