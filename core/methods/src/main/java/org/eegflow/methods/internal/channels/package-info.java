/** Electrode names and positions. */
package org.eegflow.methods.internal.channels;
