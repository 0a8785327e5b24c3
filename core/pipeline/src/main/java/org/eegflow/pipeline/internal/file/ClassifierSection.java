package org.eegflow.pipeline.internal.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;
import org.eegflow.pipeline.internal.model.Decision;

/**
 * Reads the entries under {@code classifiers}, expanding lists and {@code select} into candidates.
 */
final class ClassifierSection {
  private static final String EXAMPLE = "{from: psd, type: knn}";
  private static final int MOST_CANDIDATES = 10_000;
  private static final List<Setting<?>> OWN_KEYS =
      Stream.concat(Keys.DECISION.stream(), Keys.TUNING.stream()).toList();

  private final String file;
  private final Map<String, List<FeatureRecipe>> features;
  private final Map<String, ClassifierEntry> plain = new LinkedHashMap<>();

  private ClassifierSection(String file, Map<String, List<FeatureRecipe>> features) {
    this.file = file;
    this.features = features;
  }

  static List<ClassifierEntry> read(
      String file, Map<String, Value> entries, Map<String, List<FeatureRecipe>> features) {
    return new ClassifierSection(file, features).read(entries);
  }

  private List<ClassifierEntry> read(Map<String, Value> entries) {
    entries.forEach(
        (name, value) -> {
          Place place = place(name, value);
          if (!place.run(() -> isSelect(value))) {
            plain.put(name, place.run(() -> plain(name, value, OWN_KEYS, place)));
          }
        });
    List<ClassifierEntry> all = new ArrayList<>();
    entries.forEach(
        (name, value) -> {
          Place place = place(name, value);
          all.add(
              plain.containsKey(name)
                  ? plain.get(name)
                  : place.run(() -> select(name, value, place)));
        });
    return all;
  }

  private Place place(String name, Value value) {
    return new Place(file, value.line(), "classifier '" + name + "'");
  }

  private static boolean isSelect(Value value) {
    Set<String> types = new TreeSet<>(List.of(Keys.SELECT));
    Methods.all(ClassifierMethod.class).forEach(method -> types.add(method.name()));
    return new EntryFields(value, EXAMPLE).type(types).equals(Keys.SELECT);
  }

  private ClassifierEntry plain(String name, Value value, List<Setting<?>> ownKeys, Place place) {
    EntryFields fields = new EntryFields(value, EXAMPLE);
    EntryFields.Divided<ClassifierMethod> divided = fields.divide(ClassifierMethod.class, ownKeys);
    List<FeatureRecipe> recipes = fields.from("features", features);
    List<Configured<ClassifierMethod>> classifiers = divided.method().candidates();
    checkCount((long) recipes.size() * classifiers.size());
    Decision decision = decision(divided.own(), new Decision(1, 0));
    List<Candidate> candidates = new ArrayList<>();
    List<Value> settings = new ArrayList<>();
    for (FeatureRecipe recipe : recipes) {
      for (Configured<ClassifierMethod> classifier : classifiers) {
        List<Value> parts = new ArrayList<>();
        recipe.prepare().forEach(step -> parts.add(step.toValue()));
        recipe.context().forEach(step -> parts.add(step.toValue()));
        parts.addAll(List.of(recipe.extractor().toValue(), classifier.toValue()));
        settings.add(new Value.Items(parts, 0));
      }
    }
    List<String> titles = SettingDifferences.among(settings);
    for (int i = 0; i < titles.size(); i++) {
      candidates.add(
          new Candidate(
              recipes.get(i / classifiers.size()),
              classifiers.get(i % classifiers.size()),
              decision,
              titles.get(i),
              place));
    }
    for (String key : Keys.names(Keys.TUNING)) {
      Value given = divided.ownGiven().find(key).orElse(null);
      if (given != null && candidates.size() == 1) {
        throw new MethodException(
            "'" + key + "' has no effect, since no setting lists values to tune", given.line());
      }
    }
    String description = divided.method().method().name() + " on " + recipes.get(0).name();
    Tuning tuning = tuning(Settings.parse(OWN_KEYS, divided.ownGiven()));
    return new ClassifierEntry(name, description, candidates, tuning, false, false, place);
  }

  private ClassifierEntry select(String name, Value value, Place place) {
    EntryFields fields = new EntryFields(value, EXAMPLE);
    List<Setting<?>> declared =
        Stream.concat(Stream.of(Keys.PER_SUBJECT), OWN_KEYS.stream()).toList();
    fields.allowOnly(
        Stream.concat(Stream.of(Keys.TYPE, Keys.CANDIDATES), Keys.names(declared).stream())
            .toList());
    Settings own = Settings.parse(declared, fields.all().without(Keys.TYPE, Keys.CANDIDATES));
    if (!(fields.all().find(Keys.CANDIDATES).orElse(null) instanceof Value.Items listed)
        || listed.items().isEmpty()) {
      throw new MethodException(
          "'candidates' must list classifiers, each by its name or as " + EXAMPLE, value.line());
    }
    List<Candidate> candidates = new ArrayList<>();
    for (Value item : listed.items()) {
      ClassifierEntry entry = option(item, place);
      for (Candidate each : entry.candidates()) {
        String title =
            (item instanceof Value.Text ? entry.name() : entry.description())
                + (each.title().isEmpty() ? "" : " (" + each.title() + ")");
        candidates.add(
            new Candidate(
                each.features(),
                each.classifier(),
                decision(own, each.decision()),
                title,
                each.place()));
      }
      checkCount(candidates.size());
      checkSameTrials(candidates.get(0), entry.candidates().get(0), item.line());
    }
    String description = "the best of " + candidates.size() + " candidates";
    return new ClassifierEntry(
        name, description, candidates, tuning(own), own.get(Keys.PER_SUBJECT), false, place);
  }

  private ClassifierEntry option(Value item, Place select) {
    if (item instanceof Value.Text name) {
      return Objects.requireNonNull(
          plain.get(Names.match("candidate", name.text(), plain.keySet(), name.line())));
    }
    if (isSelect(item)) {
      throw new MethodException("a select cannot be a candidate; list its candidates", item.line());
    }
    return plain("", item, Keys.DECISION, new Place(file, item.line(), select.entry()));
  }

  /** Scores can be compared only where they are about the same trials. */
  private static void checkSameTrials(Candidate first, Candidate other, int line) {
    WindowsEntry a = first.features().windows();
    WindowsEntry b = other.features().windows();
    if (!a.trials().equals(b.trials())) {
      throw new MethodException(
          "windows '%s' and '%s' need the same cut; only the edges of event or whole windows may differ"
              .formatted(a.name(), b.name()),
          line);
    }
  }

  static void checkCount(long candidates) {
    if (candidates > MOST_CANDIDATES) {
      throw new MethodException("the lists make over " + MOST_CANDIDATES + " combinations to tune");
    }
  }

  private static Decision decision(Settings own, Decision otherwise) {
    return new Decision(
        own.find(Keys.SMOOTH).orElse(otherwise.smooth()),
        own.find(Keys.UNSURE).orElse(otherwise.unsure()),
        own.find(Keys.UNFAMILIAR).orElse(otherwise.unfamiliar()),
        own.find(Keys.EXPLAIN).orElse(otherwise.explain()));
  }

  private static Tuning tuning(Settings own) {
    return new Tuning(own.get(Keys.METRIC), own.get(Keys.INNER_FOLDS), own.get(Keys.INNER_WINDOWS));
  }
}
