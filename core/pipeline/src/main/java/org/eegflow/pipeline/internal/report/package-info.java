/** Writes an evaluation as an HTML page. */
package org.eegflow.pipeline.internal.report;
