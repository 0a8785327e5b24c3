/** Turns recordings and blocks into messages on {@code eeg.samples}. */
package org.eegflow.client.internal;
