/** Deploys, rolls back and undeploys models. */
package org.eegflow.deployment.internal.release;
