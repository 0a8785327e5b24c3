/** Fits and tunes features and classifiers on training windows. */
package org.eegflow.pipeline.internal.fit;
