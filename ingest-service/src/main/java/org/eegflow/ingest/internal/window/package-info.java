/** The window stage, which cuts blocks of samples into windows. */
package org.eegflow.ingest.internal.window;
