/** Nonlinear features: entropies, correlation dimension and Hurst exponent. */
package org.eegflow.methods.internal.nonlinear;
