/** Checks whether a model can take a recording. */
package org.eegflow.deployment.internal.admission;
