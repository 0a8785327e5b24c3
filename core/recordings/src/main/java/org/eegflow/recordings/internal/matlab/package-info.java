/** Reads MAT files, EEGLAB datasets included. */
package org.eegflow.recordings.internal.matlab;
