/** Band power and wavelet features. */
package org.eegflow.methods.internal.spectral;
