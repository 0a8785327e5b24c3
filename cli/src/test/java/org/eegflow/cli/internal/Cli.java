package org.eegflow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Runs a command in this process and keeps what it printed. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            Arrays.stream(args).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(exit, out.toString(), err.toString());
  }

  /** Standard output of a command that must succeed. */
  public static String output(Object... args) {
    Cli result = run(args);
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }
}
