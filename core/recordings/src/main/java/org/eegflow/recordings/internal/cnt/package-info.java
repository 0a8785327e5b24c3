/** Reads Neuroscan CNT files. */
package org.eegflow.recordings.internal.cnt;
