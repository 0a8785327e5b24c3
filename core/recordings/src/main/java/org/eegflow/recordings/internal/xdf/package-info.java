/** Reads the XDF files of Lab Streaming Layer. */
package org.eegflow.recordings.internal.xdf;
