/** Reads EDF and BDF files, and writes EDF+. */
package org.eegflow.recordings.internal.edf;
