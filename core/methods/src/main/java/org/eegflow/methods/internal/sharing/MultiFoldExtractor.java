package org.eegflow.methods.internal.sharing;

import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;

/**
 * An extractor method that is cheaper to fit and run for many folds at once than fold by fold.
 * Every result has exactly the bits that {@link ExtractorMethod#fit} and {@link Extractor#extract}
 * give, so nothing passes from one fold to another.
 */
public interface MultiFoldExtractor {
  /** One state for each training set; the sets share most of their windows, as the same arrays. */
  List<State> fitAll(Settings settings, WindowShape input, List<TrainingSet<float[][]>> trainings);

  /**
   * Gives a window's features under each state, {@code [state][feature]}. Safe for many threads.
   */
  Function<float[][], float[][]> loadAll(Settings settings, WindowShape input, List<State> fitted);
}
