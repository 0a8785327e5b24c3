/** Reads recordings stored as text, such as CSV and device exports. */
package org.eegflow.recordings.internal.text;
