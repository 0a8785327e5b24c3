/**
 * The Camel component {@code eegflow}, which consumes predictions, sends samples and classifies
 * files. {@link org.eegflow.camel.EegflowEndpoint} has its options.
 */
package org.eegflow.camel;
