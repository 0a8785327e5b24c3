/** Asks Kafka how the deployed stages are doing. */
package org.eegflow.deployment.internal.status;
