package org.eegflow.ingest.internal.window;

import org.eegflow.pipeline.internal.window.Window;

/** A window, its place in the whole run, and the deployments that answer it. */
record NumberedWindow(Window window, long index, int segment, Generations generation) {}
