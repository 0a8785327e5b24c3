package org.eegflow.cli.internal.faults;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A fault that has struck.
 *
 * @param heal takes the cause away, at the end of the round
 */
record Fault(String description, Runnable heal) {
  /** A fault that leaves nothing to take away. */
  Fault(String description) {
    this(description, () -> {});
  }

  /**
   * One kind of fault.
   *
   * @param strike gives nothing if the round has no host left that suits
   */
  record Kind(String name, Function<Round, Optional<Fault>> strike) {
    List<Kind> times(int count) {
      return Collections.nCopies(count, this);
    }
  }
}
