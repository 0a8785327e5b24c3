/** The dashboard's HTTP routes: the page, the JSON API and the event stream. */
package org.eegflow.dashboard.internal.http;
