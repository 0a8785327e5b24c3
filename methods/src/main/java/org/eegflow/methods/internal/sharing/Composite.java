package org.eegflow.methods.internal.sharing;

import java.util.List;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Settings;

/** An extractor method whose vector is those of its parts, one after another. */
public interface Composite {
  List<Configured<ExtractorMethod>> parts(Settings settings);
}
