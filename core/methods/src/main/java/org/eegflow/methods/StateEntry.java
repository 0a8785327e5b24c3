package org.eegflow.methods;

import java.util.List;

/** The five things that a {@link State} stores. */
sealed interface StateEntry {
  record Longs(long[] values) implements StateEntry {}

  record Doubles(double[][] rows) implements StateEntry {}

  record Floats(float[][] rows) implements StateEntry {}

  record Texts(List<String> values) implements StateEntry {}

  record States(List<State> values) implements StateEntry {}
}
