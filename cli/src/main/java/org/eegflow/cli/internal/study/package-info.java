/** The commands that write, score, fit and apply a pipeline without Kafka. */
package org.eegflow.cli.internal.study;
