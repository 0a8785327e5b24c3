package org.eegflow.methods.internal.sharing;

/**
 * An extractor method that learns nothing and whose vector is, bit for bit, the vectors of its
 * channels one after another. Evaluation then computes each channel of a window once, whichever
 * channels a fold keeps. It is worth declaring only for costly features.
 */
public interface ChannelWise {}
