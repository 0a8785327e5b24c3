/** Reads the FIF recordings and epochs of MNE and Neuromag. */
package org.eegflow.recordings.internal.fif;
