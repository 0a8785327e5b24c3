/** Creates, reads and writes the topics. */
package org.eegflow.messaging.internal.topic;
