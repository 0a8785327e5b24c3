/** Parses delimited text: encodings, cells, headings and numbers. */
package org.eegflow.recordings.internal.table;
