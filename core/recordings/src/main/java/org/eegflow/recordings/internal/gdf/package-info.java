/** Reads GDF files. */
package org.eegflow.recordings.internal.gdf;
