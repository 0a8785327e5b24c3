/** Lists the recordings in folders and dataset tables, and adds their event tables. */
package org.eegflow.recordings.internal.dataset;
