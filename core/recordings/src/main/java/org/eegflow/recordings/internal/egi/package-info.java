/** Reads EGI Net Station recordings: simple binary files and MFF folders. */
package org.eegflow.recordings.internal.egi;
