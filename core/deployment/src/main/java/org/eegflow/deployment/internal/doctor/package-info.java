/** Checks that a cluster suits eegflow, and says what its administrator has to do. */
package org.eegflow.deployment.internal.doctor;
