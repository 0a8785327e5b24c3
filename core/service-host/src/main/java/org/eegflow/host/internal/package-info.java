/** Runs the routes of one or more services in Camel Main. */
package org.eegflow.host.internal;
