/** Reads events from tables, annotation files and trigger channels. */
package org.eegflow.recordings.internal.events;
