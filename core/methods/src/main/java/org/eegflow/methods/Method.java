package org.eegflow.methods;

import java.util.List;

/**
 * A named algorithm, found through {@link java.util.ServiceLoader} under one of this interface's
 * subtypes. Implementations hold no state and have a public no-argument constructor.
 */
public interface Method {
  /** The word after {@code type:} in a pipeline file. */
  String name();

  /** One sentence for {@code eegflow methods} and the reference page. */
  String summary();

  /** Every setting that the method reads; any other key is an error. */
  List<Setting<?>> settings();
}
