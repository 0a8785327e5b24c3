package org.eegflow.methods.internal.classify.tree;

/**
 * How trees are grown.
 *
 * @param features how many features each split tries
 * @param bootstrap whether each tree sees its own resample of the training vectors
 */
record TreeParameters(
    int trees,
    int maxDepth,
    int minLeaf,
    int features,
    boolean bootstrap,
    boolean randomThresholds) {}
