/** The ingest service: its main class and the routes of its sources. */
package org.eegflow.ingest.internal;
