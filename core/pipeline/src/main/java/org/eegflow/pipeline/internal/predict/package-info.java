/** Runs a model over recording files, without Kafka. */
package org.eegflow.pipeline.internal.predict;
