/** Cuts a continuous signal into labelled windows, and detects artifacts. */
package org.eegflow.methods.internal.cut;
