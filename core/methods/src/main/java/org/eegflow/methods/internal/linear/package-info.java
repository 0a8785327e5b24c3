/** Matrix products and eigen-decomposition. */
package org.eegflow.methods.internal.linear;
