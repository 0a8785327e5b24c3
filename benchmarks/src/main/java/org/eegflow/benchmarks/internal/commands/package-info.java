/** Benchmarks of whole commands, each timed as a process. */
package org.eegflow.benchmarks.internal.commands;
