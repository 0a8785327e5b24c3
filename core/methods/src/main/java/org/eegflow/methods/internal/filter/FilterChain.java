package org.eegflow.methods.internal.filter;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;

/** Filters one after another. With none, it passes its input on. */
public final class FilterChain implements Filter {
  private final List<Filter> filters = new ArrayList<>();
  private final SignalShape input;

  public FilterChain(List<Configured<FilterMethod>> steps, SignalShape input) {
    this.input = input;
    SignalShape shape = input;
    for (Configured<FilterMethod> step : steps) {
      Filter filter = step.method().open(step.settings(), shape);
      filters.add(filter);
      shape = filter.output();
    }
  }

  @Override
  public SignalShape output() {
    return filters.isEmpty() ? input : filters.get(filters.size() - 1).output();
  }

  @Override
  public float[][] push(float[][] samples) {
    float[][] signal = samples;
    for (Filter filter : filters) {
      signal = filter.push(signal);
    }
    return signal;
  }

  @Override
  public float[][] flush() {
    float[][] signal = new float[input.channels().size()][0];
    for (Filter filter : filters) {
      SampleBuffer rest = new SampleBuffer(filter.output().channels().size(), 0);
      rest.append(filter.push(signal));
      rest.append(filter.flush());
      signal = rest.copy(0, rest.end());
    }
    return signal;
  }

  @Override
  public double latency() {
    return filters.stream().mapToDouble(Filter::latency).sum();
  }

  @Override
  public State save() {
    return save(filters);
  }

  @Override
  public void restore(State saved) {
    restore(filters, saved);
  }

  static State save(List<Filter> filters) {
    return State.builder()
        .putStates("filters", filters.stream().map(Filter::save).toList())
        .build();
  }

  static void restore(List<Filter> filters, State saved) {
    for (int i = 0; i < filters.size(); i++) {
      filters.get(i).restore(saved.states("filters").get(i));
    }
  }
}
