/** Turns predictions and samples into episodes, such as a seizure or a loose electrode. */
package org.eegflow.pipeline.internal.episode;
