package org.eegflow.host.internal.command;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.pipeline.internal.Progress;
import picocli.CommandLine;

/** A command's two streams: results on one, progress and warnings on the other. Use as a mixin. */
@CommandLine.Command
public final class Console implements Progress {
  private static final int BAR_WIDTH = 30;
  private static final String CLEAR_LINE = "\r\033[K";

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  CommandLine.Model.CommandSpec spec;

  private final Set<String> warned = new HashSet<>();
  private String task = "";
  private long steps;
  private long done;
  private long shownPercent = -1;

  static PrintWriter standardOut() {
    return new PrintWriter(new BufferedWriter(writer(FileDescriptor.out), 1 << 16));
  }

  static PrintWriter standardErr() {
    return new PrintWriter(writer(FileDescriptor.err), true);
  }

  private static Writer writer(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8);
  }

  /** The text with control characters spelled out, so that a file cannot steer the terminal. */
  public static String printable(String text) {
    return Printable.of(text);
  }

  /** Whether standard error is a terminal. Java 17 cannot tell, so the launcher says. */
  public static boolean onTerminal() {
    return Boolean.getBoolean("eegflow.terminal");
  }

  /** Wipes a bar that a failure left unfinished. */
  static void clearLine(PrintWriter err) {
    if (onTerminal()) {
      err.print(CLEAR_LINE);
    }
  }

  /** Standard output. It is buffered: flush it where a reader waits. */
  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** The options for Camel Main in the command's settings file. */
  public Map<String, String> camelSettings() {
    return spec.defaultValueProvider() instanceof Defaults file ? file.camelSettings() : Map.of();
  }

  /** Writes a line to standard error. */
  public synchronized void say(String message) {
    clearBar();
    spec.commandLine().getErr().println(printable(message));
  }

  /** Writes a warning, once however often it comes. */
  @Override
  public synchronized void warn(String message) {
    if (warned.size() > 10_000) {
      warned.clear();
    }
    if (warned.add(message)) {
      say("warning: " + message);
    }
  }

  @Override
  public synchronized void start(String task, long steps) {
    clearBar();
    this.task = printable(task);
    this.steps = steps;
    done = 0;
    advance(0);
  }

  /** Moves the bar; it disappears when the task is complete. */
  @Override
  public synchronized void advance(long more) {
    done += more;
    if (done >= steps) {
      clearBar();
    } else if (onTerminal() && 100 * done / steps != shownPercent) {
      shownPercent = 100 * done / steps;
      int filled = (int) (BAR_WIDTH * done / steps);
      draw(
          task
              + " ["
              + "#".repeat(filled)
              + "-".repeat(BAR_WIDTH - filled)
              + "] "
              + shownPercent
              + "%");
    }
  }

  private void clearBar() {
    if (shownPercent >= 0) {
      draw("");
      shownPercent = -1;
    }
  }

  private void draw(String line) {
    spec.commandLine().getErr().append(CLEAR_LINE).append(line).flush();
  }
}
