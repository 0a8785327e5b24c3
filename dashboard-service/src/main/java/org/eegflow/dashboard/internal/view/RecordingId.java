package org.eegflow.dashboard.internal.view;

/** One sending of a recording. */
public record RecordingId(String recording, String run) {}
