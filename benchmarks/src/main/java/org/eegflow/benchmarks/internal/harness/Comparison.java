package org.eegflow.benchmarks.internal.harness;

import java.util.List;

/**
 * One named benchmark, which gives one or more rows of the result table. Found through {@link
 * java.util.ServiceLoader}, and run in a JVM of its own.
 */
public interface Comparison {
  /** The word that selects it on the command line. */
  String name();

  List<ResultRow> run(BenchmarkContext context) throws Exception;
}
