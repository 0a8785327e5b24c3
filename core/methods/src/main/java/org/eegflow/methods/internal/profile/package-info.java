/** Measures the unfiltered signal, and tells how it differs from a model's training data. */
package org.eegflow.methods.internal.profile;
