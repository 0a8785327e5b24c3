/** The counting loop on the Vector API. */
package org.eegflow.methods.internal.markov.vector;
