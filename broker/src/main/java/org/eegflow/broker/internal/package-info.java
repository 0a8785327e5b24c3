/** A Kafka broker that runs inside the process. */
package org.eegflow.broker.internal;
