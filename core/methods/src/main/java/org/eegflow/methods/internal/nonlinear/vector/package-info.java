/** The nearest-neighbour loop on the Vector API. */
package org.eegflow.methods.internal.nonlinear.vector;
