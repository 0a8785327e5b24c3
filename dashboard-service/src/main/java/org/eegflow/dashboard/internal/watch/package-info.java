/** Keeps the dashboard's topic readers running, and measures each stage's progress. */
package org.eegflow.dashboard.internal.watch;
