package org.eegflow.recordings.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * The code behind the public classes. Their types are parameters here, so that this package does
 * not depend on the public one.
 *
 * @param <R> {@code Recording}
 * @param <O> {@code ReadOptions}
 * @param <E> {@code DatasetEntry}
 */
public interface RecordingsProvider<R, O, E> {
  R open(Path file, O options);

  List<E> load(List<Path> inputs, O options, Consumer<String> warnings);

  /** An option's value in its standard spelling; throws if the option cannot take it. */
  String checkOption(String name, String value);

  List<String> splitNames(String list);
}
