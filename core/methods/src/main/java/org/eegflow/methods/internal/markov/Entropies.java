package org.eegflow.methods.internal.markov;

/** The entropies of one window's binned channels, under one or more binnings. For one thread. */
interface Entropies {
  int binnings();

  /** H(variable of channel i), {@code [i][binning]}. */
  double[][] of(Variable variable);

  /**
   * H(first of channel i, second of channel j) for i ≠ j, at {@code [i][j × binnings + binning]}.
   * Where the variables are the same, only i &lt; j is sure to be filled.
   */
  double[][] joint(Variable first, Variable second);
}
