/** Errors and text that are meant for the user. */
package org.eegflow.messaging.internal;
