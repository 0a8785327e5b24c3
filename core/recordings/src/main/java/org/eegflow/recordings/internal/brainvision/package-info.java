/** Reads BrainVision files. */
package org.eegflow.recordings.internal.brainvision;
