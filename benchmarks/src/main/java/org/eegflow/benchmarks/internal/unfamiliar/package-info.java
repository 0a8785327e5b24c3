/** How often a model names a simulated fault, and how often it flags a sound recording. */
package org.eegflow.benchmarks.internal.unfamiliar;
