/** Benchmarks of feature extractors and ICA beside their Python peers. */
package org.eegflow.benchmarks.internal.features;
