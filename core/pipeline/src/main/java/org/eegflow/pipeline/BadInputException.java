package org.eegflow.pipeline;

/**
 * A model, pipeline file, dataset or signal that cannot be used. The message names it and gives the
 * cause. A recording that cannot be read throws {@link org.eegflow.recordings.RecordingException}.
 */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
