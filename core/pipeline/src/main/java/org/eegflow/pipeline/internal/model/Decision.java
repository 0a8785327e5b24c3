package org.eegflow.pipeline.internal.model;

/**
 * How scores become a label.
 *
 * @param smooth the number of windows that vote; 1 for no smoothing
 * @param unsure the score under which the answer is {@link WindowPrediction#UNSURE}; 0 for never
 */
public record Decision(int smooth, double unsure) {}
