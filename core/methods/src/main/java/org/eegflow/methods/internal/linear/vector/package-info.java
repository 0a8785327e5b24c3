/** The matrix loops on the Vector API. */
package org.eegflow.methods.internal.linear.vector;
