/** The {@code eegflow} command and its list of subcommands. */
package org.eegflow.cli.internal;
