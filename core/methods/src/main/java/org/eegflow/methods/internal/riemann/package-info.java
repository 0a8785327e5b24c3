/** Covariance features, spatial filters and their Riemannian geometry. */
package org.eegflow.methods.internal.riemann;
