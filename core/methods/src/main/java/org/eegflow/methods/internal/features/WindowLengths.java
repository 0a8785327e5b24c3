package org.eegflow.methods.internal.features;

import java.math.BigDecimal;
import java.math.MathContext;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.WindowShape;

/** The checks of window length that extractors share. */
public final class WindowLengths {
  private WindowLengths() {}

  /** Checks a stage's windows; where their lengths vary, each must be checked as it comes. */
  public static void require(String method, WindowShape input, int needed) {
    if (input.samples() != 0) {
      require(method, input.rate(), input.samples(), needed);
    }
  }

  public static void require(String method, double rate, int samples, int needed) {
    if (samples < needed) {
      throw new MethodException(
          "the window is too short for "
              + method
              + ": it has "
              + describe(samples, rate)
              + " and needs "
              + describe(needed, rate));
    }
  }

  /** The length of every window, for a method whose features depend on it. */
  public static int fixed(String method, WindowShape input) {
    if (input.samples() == 0) {
      throw new MethodException(
          method
              + " needs windows of one length; cut them by 'sliding' or 'events', or use"
              + " recordings of one length");
    }
    return input.samples();
  }

  /** As in "500 samples (2 s)". */
  public static String describe(int samples, double rate) {
    return samples + (samples == 1 ? " sample (" : " samples (") + spell(samples / rate) + " s)";
  }

  /** A number for a message or a column name, to six digits. */
  public static String spell(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(6))
        .stripTrailingZeros()
        .toPlainString();
  }
}
