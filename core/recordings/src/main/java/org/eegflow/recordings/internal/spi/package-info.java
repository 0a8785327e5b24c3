/** The interface through which the public classes call their implementation. */
package org.eegflow.recordings.internal.spi;
