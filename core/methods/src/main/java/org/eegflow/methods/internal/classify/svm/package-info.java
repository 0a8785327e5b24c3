/** Support vector machines. */
package org.eegflow.methods.internal.classify.svm;
