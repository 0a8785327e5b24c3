/** The commands that feed, watch and archive a running system. */
package org.eegflow.cli.internal.ops;
