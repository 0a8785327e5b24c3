/** A service's HTTP port: access, health and metrics. */
package org.eegflow.host.internal.http;
