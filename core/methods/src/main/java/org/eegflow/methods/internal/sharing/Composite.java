package org.eegflow.methods.internal.sharing;

import java.util.List;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;

/** An extractor method whose vector is those of its parts, one after another. */
public interface Composite {
  List<Configured<ExtractorMethod>> parts(Settings settings);

  /** What fitting the whole gives, from what fitting each part gave. */
  State state(List<State> parts);
}
