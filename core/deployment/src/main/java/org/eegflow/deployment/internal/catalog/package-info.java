/** Which deployments exist, and which of them answers a block. */
package org.eegflow.deployment.internal.catalog;
