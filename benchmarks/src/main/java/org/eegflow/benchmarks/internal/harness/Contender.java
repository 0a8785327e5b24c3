package org.eegflow.benchmarks.internal.harness;

/** One side of a race. */
public interface Contender {
  /** Runs one round and returns its cost, where less is better: seconds for one unit of work. */
  double round() throws Exception;
}
