package org.eegflow.recordings.internal.dataset;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.spi.RecordingsProvider;

/** Implements {@code Recordings}, {@code Dataset} and {@code ReadOptions}. */
public final class DefaultProvider
    implements RecordingsProvider<Recording, ReadOptions, DatasetEntry> {
  @Override
  public Recording open(Path file, ReadOptions options) {
    return SidecarMerger.addTo(Formats.open(file, options), file, options);
  }

  @Override
  public List<DatasetEntry> load(
      List<Path> inputs, ReadOptions options, Consumer<String> warnings) {
    return new DatasetLoader(warnings).load(inputs, options);
  }

  @Override
  public String checkOption(String name, String value) {
    return OptionValues.checked(name, value);
  }

  @Override
  public List<String> splitNames(String list) {
    return OptionValues.names(list);
  }
}
