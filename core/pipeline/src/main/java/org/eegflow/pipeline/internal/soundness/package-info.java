/** Finds what makes a study unsound: copies, bad stretches, measured labels and lost windows. */
package org.eegflow.pipeline.internal.soundness;
