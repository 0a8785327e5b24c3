/** The {@code inspect} command, and the flags of all commands that read recordings. */
package org.eegflow.cli.internal.files;
