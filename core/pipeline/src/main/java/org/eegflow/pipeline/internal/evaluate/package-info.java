/** Cross-validation: splits, leak checks, metrics and confidence intervals. */
package org.eegflow.pipeline.internal.evaluate;
