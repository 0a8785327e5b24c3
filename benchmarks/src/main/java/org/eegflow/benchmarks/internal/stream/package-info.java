/** Benchmarks of the services' throughput, latency and capacity on a real broker. */
package org.eegflow.benchmarks.internal.stream;
