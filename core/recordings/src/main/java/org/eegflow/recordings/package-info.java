/**
 * Reads EEG files and dataset tables. Start at {@link org.eegflow.recordings.Recordings} or {@link
 * org.eegflow.recordings.Dataset}. Packages named {@code internal} may change in any release.
 */
@NullMarked
package org.eegflow.recordings;

import org.jspecify.annotations.NullMarked;
