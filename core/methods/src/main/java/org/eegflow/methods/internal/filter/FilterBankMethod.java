package org.eegflow.methods.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.spectral.Band;

/** Several Butterworth band-passes side by side; the output holds one band after another. */
public final class FilterBankMethod implements FilterMethod, RemovingFilter {
  private static final Setting<List<String>> BANDS =
      Setting.text("bands", "The bands in Hz, each written like 8-12.").list();

  @Override
  public String name() {
    return "filter-bank";
  }

  @Override
  public String summary() {
    return "Copies each channel into several Butterworth bands, named like C3@8-12.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BANDS, ButterworthMethod.ORDER);
  }

  @Override
  public boolean removes(Settings settings, double hertz) {
    return settings.get(BANDS).stream()
        .map(text -> Band.parse(text, 0))
        .allMatch(
            band ->
                ButterworthMethod.removes(
                    band.low(), band.high(), settings.get(ButterworthMethod.ORDER), hertz));
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    int line = settings.toValue().line();
    List<Filter> filters = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String text : settings.get(BANDS)) {
      Band edges = Band.parse(text, line);
      PassBand band = new PassBand(edges.low(), edges.high());
      filters.add(
          ButterworthMethod.open(
              band.checked(settings, input.rate()), settings.get(ButterworthMethod.ORDER), input));
      input.channels().forEach(name -> names.add(name + "@" + edges.name()));
    }
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new MethodException("'bands' must list at least one band, and each once", line);
    }
    return new Bank(new SignalShape(names, input.rate()), filters);
  }

  private record Bank(SignalShape output, List<Filter> filters) implements Filter {
    @Override
    public float[][] push(float[][] samples) {
      return filters.stream()
          .flatMap(filter -> Arrays.stream(filter.push(samples)))
          .toArray(float[][]::new);
    }

    @Override
    public State save() {
      return FilterChain.save(filters);
    }

    @Override
    public void restore(State saved) {
      FilterChain.restore(filters, saved);
    }
  }
}
