/** Helpers that the tests of several modules share. */
package org.eegflow.testing.internal;
