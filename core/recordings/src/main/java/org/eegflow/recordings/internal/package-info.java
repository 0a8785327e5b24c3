/** Format detection, file access and sample decoding that all readers share. */
package org.eegflow.recordings.internal;
