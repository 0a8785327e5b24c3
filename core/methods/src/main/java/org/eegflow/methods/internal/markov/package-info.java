/** Entropy and mutual information features of binned amplitudes. */
package org.eegflow.methods.internal.markov;
