/** Time-domain features. */
package org.eegflow.methods.internal.temporal;
