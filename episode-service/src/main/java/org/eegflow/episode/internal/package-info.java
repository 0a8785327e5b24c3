/** The episode service: detectors on predictions, and technical episodes from samples. */
package org.eegflow.episode.internal;
