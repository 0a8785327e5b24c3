/** The Avro messages on the topics, generated from {@code src/main/avro}. */
package org.eegflow.schemas;
