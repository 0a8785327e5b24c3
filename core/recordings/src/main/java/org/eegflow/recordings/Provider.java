package org.eegflow.recordings;

import java.util.ServiceLoader;
import org.eegflow.recordings.internal.spi.RecordingsProvider;

/** Finds the implementation by service lookup, since it depends on this package. */
final class Provider {
  @SuppressWarnings("unchecked")
  static final RecordingsProvider<Recording, ReadOptions, DatasetEntry> INSTANCE =
      ServiceLoader.load(RecordingsProvider.class, Provider.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () -> new IllegalStateException("eegflow-recordings has lost its META-INF/services"));

  private Provider() {}
}
