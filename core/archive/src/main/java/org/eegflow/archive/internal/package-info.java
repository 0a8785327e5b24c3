/** Saves runs from Kafka as files, reads those files, and exports them as EDF+. */
package org.eegflow.archive.internal;
