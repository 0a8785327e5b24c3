/** What every main method shares: settings, logging, plugins, errors and signals. */
package org.eegflow.host.internal.command;
