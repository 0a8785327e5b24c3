/** Sends recordings from files to Kafka. */
package org.eegflow.client.internal;
