/** The {@code demo} command and its simulated EEG. */
package org.eegflow.cli.internal.demo;
