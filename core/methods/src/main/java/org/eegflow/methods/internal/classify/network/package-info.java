/** A multilayer perceptron. */
package org.eegflow.methods.internal.classify.network;
