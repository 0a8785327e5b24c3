/** Seizures found in new patients, and alarms on new healthy subjects. */
package org.eegflow.benchmarks.internal.seizures;
