/** Reads Kafka topics by offset, with their newest messages cached in memory. */
package org.eegflow.dashboard.internal.log;
