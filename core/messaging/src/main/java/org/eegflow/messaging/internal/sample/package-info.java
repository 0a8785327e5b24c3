/** Writes blocks of samples to their topic and reads them back. */
package org.eegflow.messaging.internal.sample;
