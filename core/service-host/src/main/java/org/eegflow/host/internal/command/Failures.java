package org.eegflow.host.internal.command;

import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.methods.MethodException;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.RecordingException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Turns what a command threw into one message and an exit code. */
final class Failures {
  private static final int BAD_INPUT = 2;

  private final PrintWriter err;
  private final boolean verbose;
  private final Class<? extends Throwable> moreBadInput;

  Failures(PrintWriter err, boolean verbose, Class<? extends Throwable> moreBadInput) {
    this.err = err;
    this.verbose = verbose;
    this.moreBadInput = moreBadInput;
  }

  static int usage(CommandLine.ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println("eegflow: " + Console.printable(String.valueOf(problem.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  int report(Throwable thrown) {
    Console.clearLine(err);
    if (verbose) {
      thrown.printStackTrace(err);
    }
    String message =
        thrown instanceof OutOfMemoryError
            ? "out of memory; allow more, as in EEGFLOW_OPTS=-Xmx8g"
            : Objects.requireNonNullElse(thrown.getMessage(), thrown + " (--verbose shows where)");
    int code = 1;
    // Parallel work wraps what it throws, so the cause may be some way down.
    for (Throwable cause = thrown; cause != null && code == 1; cause = cause.getCause()) {
      String badInput = badInput(cause);
      if (badInput != null) {
        message = badInput;
        code = BAD_INPUT;
      }
    }
    if (code == 1 && Clients.isDenial(thrown)) {
      message += " ('eegflow doctor --role ROLE' names the rights that are missing)";
    }
    err.println("eegflow: " + Console.printable(message));
    return code;
  }

  private @Nullable String badInput(Throwable problem) {
    if (problem instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    if (problem instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    boolean known =
        problem instanceof RecordingException
            || problem instanceof PipelineException
            || problem instanceof MethodException
            || problem instanceof UsageException
            || moreBadInput.isInstance(problem);
    return known ? problem.getMessage() : null;
  }
}
