package org.eegflow.benchmarks.internal.harness;

import java.util.List;

/**
 * Gives one or more rows of the table. Found through {@link java.util.ServiceLoader}, and run in a
 * JVM of its own.
 */
public interface Comparison {
  /** The word that selects it on the command line. */
  String name();

  List<Row> run(Bench bench) throws Exception;
}
