/** Takes live samples by HTTP and WebSocket. */
package org.eegflow.ingest.internal.live;
