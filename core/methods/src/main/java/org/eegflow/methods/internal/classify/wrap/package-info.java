/** Classifiers that are built from other classifiers. */
package org.eegflow.methods.internal.classify.wrap;
