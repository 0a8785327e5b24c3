package org.eegflow.messaging.internal.delivery;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record and the message that it holds. */
public record Input(ConsumerRecord<byte[], byte[]> record, SpecificRecord message) {}
