/** The CSV table of predictions. */
package org.eegflow.messaging.internal.csv;
