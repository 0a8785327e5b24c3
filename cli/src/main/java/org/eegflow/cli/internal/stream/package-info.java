/** The commands that run services and deploy models. */
package org.eegflow.cli.internal.stream;
