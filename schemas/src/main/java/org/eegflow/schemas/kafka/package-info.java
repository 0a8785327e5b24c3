/** Kafka's serializer, deserializer and serde for eegflow's messages. */
package org.eegflow.schemas.kafka;
