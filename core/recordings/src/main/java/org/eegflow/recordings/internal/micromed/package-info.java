/** Reads Micromed TRC recordings. */
package org.eegflow.recordings.internal.micromed;
