/** Turns blocks of samples into filtered windows. */
package org.eegflow.pipeline.internal.window;
