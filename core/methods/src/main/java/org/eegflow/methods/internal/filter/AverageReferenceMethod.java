package org.eegflow.methods.internal.filter;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;

/** The common average reference. It lowers the data's rank by one. */
public final class AverageReferenceMethod implements FilterMethod, RemovingFilter {
  @Override
  public String name() {
    return "average-reference";
  }

  @Override
  public String summary() {
    return "Subtracts the mean of all chosen channels from each.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public boolean removesReference() {
    return true;
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    int channels = input.channels().size();
    if (channels < 2) {
      throw new MethodException(
          "an average reference needs at least two channels", settings.toValue().line());
    }
    return new Rereference(
        input, Collections.nCopies(channels, IntStream.range(0, channels).toArray()));
  }
}
