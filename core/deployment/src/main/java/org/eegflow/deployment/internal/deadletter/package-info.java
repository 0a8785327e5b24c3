/** Lists dead letters and sends their records again. */
package org.eegflow.deployment.internal.deadletter;
