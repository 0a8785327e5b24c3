package org.eegflow.methods.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.sharing.Composite;

/**
 * The vectors of several extractors end to end. A column's name starts with its part's type, as in
 * {@code hjorth.C3_mobility}; a type that comes again is numbered, as in {@code band-power-2}.
 */
public final class Join implements ExtractorMethod, Composite {
  private static final Setting<List<Configured<ExtractorMethod>>> OF =
      Setting.method("of", "The extractors to join, in order.", ExtractorMethod.class).list();

  @Override
  public String name() {
    return "join";
  }

  @Override
  public String summary() {
    return "The features of several extractors in one vector.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(OF);
  }

  @Override
  public boolean learns(Settings settings) {
    return parts(settings).stream().anyMatch(part -> part.method().learns(part.settings()));
  }

  @Override
  public boolean needsLabels(Settings settings) {
    return parts(settings).stream().anyMatch(part -> part.method().needsLabels(part.settings()));
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    List<State> states = new ArrayList<>();
    for (Configured<ExtractorMethod> part : parts(settings)) {
      ExtractorMethod method = part.method();
      states.add(
          method.learns(part.settings())
              ? method.fit(part.settings(), input, training)
              : State.EMPTY);
    }
    return state(states);
  }

  @Override
  public State state(List<State> parts) {
    return State.builder().putStates("parts", parts).build();
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    List<Configured<ExtractorMethod>> parts = parts(settings);
    List<State> states =
        learns(settings) ? fitted.states("parts") : Collections.nCopies(parts.size(), State.EMPTY);
    List<Extractor> extractors = new ArrayList<>();
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Extractor extractor =
          parts.get(i).method().load(parts.get(i).settings(), input, states.get(i));
      extractors.add(extractor);
      for (Feature feature : extractor.layout().features()) {
        features.add(renamed(feature, prefix(parts, i) + feature.name()));
      }
    }
    FeatureLayout.Form form =
        parts.size() == 1 ? extractors.get(0).layout().form() : FeatureLayout.Form.VALUES;
    if (extractors.stream().anyMatch(TracingExtractor.class::isInstance)) {
      return new TracingExtractor(
          new FeatureLayout(form, features), window -> trace(extractors, window));
    }
    return new SimpleExtractor(
        new FeatureLayout(form, features),
        window ->
            Series.concatenate(extractors.stream().map(part -> part.extract(window)).toList()));
  }

  private static TracingExtractor.Traced trace(List<Extractor> extractors, float[][] window) {
    List<TracingExtractor.Traced> parts =
        extractors.stream().map(part -> TracingExtractor.trace(part, window)).toList();
    return new TracingExtractor.Traced(
        Series.concatenate(parts.stream().map(TracingExtractor.Traced::values).toList()),
        parts.stream().flatMap(part -> part.channels().stream()).toList());
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    List<Configured<ExtractorMethod>> parts = parts(settings);
    List<Figure> figures = new ArrayList<>();
    int end = 0;
    for (int i = 0; i < parts.size(); i++) {
      String prefix = prefix(parts, i);
      List<Feature> own =
          layout.features().stream()
              .filter(feature -> feature.name().startsWith(prefix))
              .map(feature -> renamed(feature, feature.name().substring(prefix.length())))
              .toList();
      int start = end;
      end += own.size();
      List<float[]> slices =
          features.items().stream()
              .map(vector -> Arrays.copyOfRange(vector, start, start + own.size()))
              .toList();
      figures.addAll(
          parts
              .get(i)
              .method()
              .figures(
                  parts.get(i).settings(),
                  new FeatureLayout(layout.form(), own),
                  features.withItems(slices)));
    }
    return figures;
  }

  @Override
  public List<Configured<ExtractorMethod>> parts(Settings settings) {
    List<Configured<ExtractorMethod>> parts = settings.get(OF);
    if (parts.isEmpty()) {
      throw new MethodException(
          "'of' must list at least one extractor", SettingChecks.line(settings, OF));
    }
    return parts;
  }

  private static String prefix(List<Configured<ExtractorMethod>> parts, int index) {
    String type = parts.get(index).method().name();
    long earlier =
        parts.subList(0, index).stream().filter(part -> part.method().name().equals(type)).count();
    return earlier == 0 ? type + "." : type + "-" + (earlier + 1) + ".";
  }

  private static Feature renamed(Feature feature, String name) {
    return new Feature(name, feature.channel(), feature.time(), feature.frequency());
  }
}
