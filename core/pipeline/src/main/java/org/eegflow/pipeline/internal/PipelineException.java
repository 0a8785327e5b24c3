package org.eegflow.pipeline.internal;

/** Bad input to a pipeline. The message names the file, the place and the cause. */
public class PipelineException extends RuntimeException {
  public PipelineException(String message) {
    super(message);
  }

  public PipelineException(String message, Throwable cause) {
    super(message, cause);
  }
}
