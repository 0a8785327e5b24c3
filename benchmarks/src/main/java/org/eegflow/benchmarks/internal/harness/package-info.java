/** Runs the benchmarks, times eegflow and its Python peers in turn, and prints the results. */
package org.eegflow.benchmarks.internal.harness;
