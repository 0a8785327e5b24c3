/** Classifiers that compare a vector with each class's mean. */
package org.eegflow.methods.internal.classify.means;
