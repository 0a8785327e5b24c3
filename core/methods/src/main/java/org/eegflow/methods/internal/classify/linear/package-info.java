/** Linear discriminant analysis and logistic regression. */
package org.eegflow.methods.internal.classify.linear;
