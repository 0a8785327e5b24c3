/** Filters, resampling and re-referencing of the continuous signal. */
package org.eegflow.methods.internal.filter;
