/** Reads and checks a pipeline's YAML file. */
package org.eegflow.pipeline.internal.file;
