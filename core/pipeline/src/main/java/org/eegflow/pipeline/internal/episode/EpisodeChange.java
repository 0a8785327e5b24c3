package org.eegflow.pipeline.internal.episode;

/** An episode has opened, or has closed. Each episode does both, in that order. */
public record EpisodeChange(EpisodeSpan span, boolean closed) {}
