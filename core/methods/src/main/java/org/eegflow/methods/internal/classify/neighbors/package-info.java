/** Nearest-neighbour classifiers. */
package org.eegflow.methods.internal.classify.neighbors;
