/** Sends the recordings that are copied into a folder. */
package org.eegflow.ingest.internal.drop;
