package org.eegflow.pipeline;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eegflow.methods.MethodException;
import org.eegflow.pipeline.internal.PipelineException;

/** Calls the internal classes, and turns their exceptions into the public one. */
final class Calls {
  /** The JDK's logger, because SLF4J drops everything where the application has no binding. */
  static final Consumer<String> LOG_WARNING =
      message -> System.getLogger("org.eegflow").log(System.Logger.Level.WARNING, message);

  private Calls() {}

  static <T> T get(Supplier<T> work) {
    try {
      return work.get();
    } catch (PipelineException | MethodException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }

  static <T> T read(Path file, Supplier<T> work) {
    try {
      return get(work);
    } catch (UncheckedIOException e) {
      String reason = "cannot be read: " + e.getMessage();
      if (e.getCause() instanceof NoSuchFileException) {
        reason = "no such file";
      } else if (e.getCause() instanceof AccessDeniedException) {
        reason = "permission denied";
      }
      throw new BadInputException(file + ": " + reason, e);
    }
  }
}
