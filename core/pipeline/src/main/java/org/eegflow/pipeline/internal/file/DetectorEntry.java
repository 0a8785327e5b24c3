package org.eegflow.pipeline.internal.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;
import org.eegflow.pipeline.internal.episode.EpisodeRule;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.pipeline.internal.model.EpisodeStage;

/**
 * An entry under {@code episodes}, and the name of the classifier that it reads. With a rate of
 * false alarms, fitting chooses the rule's threshold.
 */
public record DetectorEntry(
    String name,
    String classifier,
    EpisodeRule rule,
    OptionalDouble falseAlarmsPerDay,
    Place place) {
  static DetectorEntry read(
      String name, Value value, List<ClassifierEntry> classifiers, Place place) {
    if (Value.sameWord(name, SignalMonitor.DETECTOR)) {
      throw new MethodException(
          "this name is kept for episodes that need no model; choose another");
    }
    EntryFields fields =
        new EntryFields(value, "{from: best, label: seizure, above: 0.7, for: 10s}");
    fields.allowOnly(
        Stream.concat(Stream.of(Keys.FROM), Keys.names(EpisodeRule.SETTINGS).stream()).toList());
    Map<String, String> names = new LinkedHashMap<>();
    classifiers.forEach(each -> names.put(each.name(), each.name()));
    Settings settings = Settings.parse(EpisodeRule.SETTINGS, fields.all().without(Keys.FROM));
    return new DetectorEntry(
        name,
        fields.from("classifiers", names),
        EpisodeRule.of(settings),
        settings.find(EpisodeRule.FALSE_ALARMS).stream()
            .mapToDouble(Double::doubleValue)
            .findFirst(),
        place);
  }

  /** The detector for a classifier with these classes; throws if its label is none of them. */
  public EpisodeStage stage(List<String> classes) {
    return place.run(() -> new EpisodeStage(rule.forClasses(classes), classes));
  }
}
