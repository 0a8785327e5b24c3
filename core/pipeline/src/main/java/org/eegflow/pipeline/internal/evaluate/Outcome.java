package org.eegflow.pipeline.internal.evaluate;

import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.recordings.DatasetEntry;

/** The prediction for one labelled window, made in the fold that left it out of training. */
public record Outcome(DatasetEntry recording, int fold, WindowPrediction prediction) {}
