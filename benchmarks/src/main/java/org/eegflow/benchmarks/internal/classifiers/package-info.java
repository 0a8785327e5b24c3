/** Benchmarks of the KL classifiers and their vector kernels. */
package org.eegflow.benchmarks.internal.classifiers;
