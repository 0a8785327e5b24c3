/** Keeps a Camel route running for each deployed stage. */
package org.eegflow.host.internal.stage;
