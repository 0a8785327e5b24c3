/** How to reach Kafka: addresses, credentials and topic settings. */
package org.eegflow.messaging.internal.client;
