/** Proposes a first pipeline file for a dataset. */
package org.eegflow.pipeline.internal.init;
