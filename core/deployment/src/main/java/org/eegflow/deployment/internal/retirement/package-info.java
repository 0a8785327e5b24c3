/** Stops a replaced deployment once it has answered its last window. */
package org.eegflow.deployment.internal.retirement;
