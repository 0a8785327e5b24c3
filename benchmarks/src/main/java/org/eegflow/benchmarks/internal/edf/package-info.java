/** Benchmarks on large generated EDF files. */
package org.eegflow.benchmarks.internal.edf;
