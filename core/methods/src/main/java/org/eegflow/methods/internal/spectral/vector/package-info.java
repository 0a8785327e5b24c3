/** The Fourier loops on the Vector API. */
package org.eegflow.methods.internal.spectral.vector;
