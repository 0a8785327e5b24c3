/** Reads Nihon Kohden recordings. */
package org.eegflow.recordings.internal.nihonkohden;
