package org.eegflow.pipeline.internal.file;

import java.util.function.Supplier;
import org.eegflow.methods.MethodException;
import org.eegflow.pipeline.internal.PipelineException;

/** An entry of a pipeline file, such as {@code classifier 'knn'}, for messages. */
public record Place(String file, int line, String entry) {
  public PipelineException error(String problem) {
    return error(new MethodException(problem));
  }

  public PipelineException error(MethodException cause) {
    int at = cause.line() > 0 ? cause.line() : line;
    // No cause is attached: a command would show the innermost message, which has no place.
    return new PipelineException(
        file
            + (at > 0 ? ", line " + at : "")
            + ": "
            + (entry.isEmpty() ? "" : entry + ": ")
            + cause.getMessage());
  }

  /** Runs work, and adds this entry's name and line to any error. */
  public <T> T run(Supplier<T> work) {
    try {
      return work.get();
    } catch (MethodException e) {
      throw error(e);
    }
  }
}
