/** Errors, progress, parallel work and atomic writes for the whole module. */
package org.eegflow.pipeline.internal;
