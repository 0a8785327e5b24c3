/** Reads Persyst recordings. */
package org.eegflow.recordings.internal.persyst;
