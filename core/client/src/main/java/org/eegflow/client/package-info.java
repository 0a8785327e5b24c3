/**
 * Sends samples to eegflow's services through Kafka, and subscribes to their predictions. Start
 * from {@link org.eegflow.client.EegflowClient}.
 */
package org.eegflow.client;
