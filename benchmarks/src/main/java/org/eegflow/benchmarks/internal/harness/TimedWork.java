package org.eegflow.benchmarks.internal.harness;

/** Work that can be timed repeatedly: eegflow's or its peer's side of a comparison. */
public interface TimedWork {
  /** Runs one round and returns its cost, where less is better: seconds for one unit of work. */
  double round() throws Exception;
}
