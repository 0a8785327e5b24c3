/** The dashboard service: its main class and its routes. */
package org.eegflow.dashboard.internal;
