/** Finds a recording's BIDS sidecars, and applies the units of its channel table. */
package org.eegflow.recordings.internal.sidecar;
