package org.eegflow.pipeline.internal.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;
import org.eegflow.methods.internal.features.Pooled;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.internal.table.TextDecoding;

/** Reads and checks a pipeline file. Every error names the file and the line. */
public final class PipelineFile {
  private static final int LARGEST = 1 << 20;
  private static final String VERSION = "1";
  private static final List<String> SECTIONS =
      List.of("windows", "features", "classifiers", "episodes", "version");

  /** A stage's name becomes part of a Kafka topic's. */
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  private PipelineFile() {}

  public static Pipeline read(Path file, Consumer<String> warnings) {
    if (ModelFile.recognizes(file)) {
      throw new PipelineException(file + ": is a model; give the pipeline file (YAML) here");
    }
    if (file.toFile().length() > LARGEST) {
      throw new PipelineException(
          file + ": is not a pipeline file (YAML), which holds at most 1 MB");
    }
    return parse(TextDecoding.read(file, warnings), file.toString());
  }

  public static Pipeline parse(String text, String file) {
    return new Place(file, 0, "").run(() -> pipeline(text, file));
  }

  private static Pipeline pipeline(String text, String file) {
    if (!(Yaml.parse(text) instanceof Value.Fields root) || root.fields().isEmpty()) {
      throw new MethodException(
          "is not a pipeline file, which is YAML with the keys windows, features and classifiers");
    }
    new EntryFields(root, "").allowOnly(SECTIONS);
    Value version = root.find("version").orElse(Value.of(VERSION));
    if (!version.show().equals(VERSION)) {
      throw new MethodException(
          "the file has version " + version.show() + "; this release reads version " + VERSION,
          version.line());
    }
    Map<String, WindowsEntry> windows = new LinkedHashMap<>();
    section(root, "windows")
        .forEach(
            (name, value) -> {
              Place place = new Place(file, value.line(), "windows '" + name + "'");
              windows.put(name, place.run(() -> windows(name, value, place)));
            });
    Map<String, List<FeatureRecipe>> features = new LinkedHashMap<>();
    section(root, "features")
        .forEach(
            (name, value) -> {
              Place place = new Place(file, value.line(), "features '" + name + "'");
              features.put(name, place.run(() -> features(name, value, windows, place)));
            });
    List<ClassifierEntry> classifiers =
        ClassifierSection.read(file, section(root, "classifiers"), features);
    List<DetectorEntry> detectors = new ArrayList<>();
    section(root, "episodes")
        .forEach(
            (name, value) -> {
              Place place = new Place(file, value.line(), "episodes '" + name + "'");
              detectors.add(place.run(() -> DetectorEntry.read(name, value, classifiers, place)));
            });
    Set<String> read =
        detectors.stream().map(DetectorEntry::classifier).collect(Collectors.toSet());
    return new Pipeline(
        file,
        text,
        features,
        classifiers.stream()
            .map(each -> read.contains(each.name()) ? each.feedingDetector() : each)
            .toList(),
        detectors);
  }

  private static Map<String, Value> section(Value.Fields root, String section) {
    Value value = root.find(section).orElse(Value.of(""));
    if (Yaml.isEmpty(value)) {
      return Map.of();
    }
    if (!(value instanceof Value.Fields entries)) {
      throw new MethodException(
          "'" + section + "' must hold named entries, each as NAME: {key: value}", value.line());
    }
    Set<String> seen = new HashSet<>();
    entries
        .fields()
        .forEach(
            (name, entry) -> {
              if (!NAME.matcher(name).matches()) {
                throw new MethodException(
                    "the name '"
                        + name
                        + "' must be up to 64 of A-Z a-z 0-9 . _ - and start with a letter or digit",
                    entry.line());
              }
              if (!seen.add(name.toLowerCase(Locale.ROOT).replaceAll("[._]", "-"))) {
                throw new MethodException(
                    "'" + name + "' is given twice; names must differ in more than case, . _ and -",
                    entry.line());
              }
            });
    return entries.fields();
  }

  private static WindowsEntry windows(String name, Value value, Place place) {
    Value.Fields fields = new EntryFields(value, "{cut: {type: whole}}").all();
    Settings settings = Settings.parse(WindowStage.SETTINGS, fields);
    List<Settings> listed = settings.candidates();
    if (listed.size() > 1) {
      String first =
          SettingDifferences.among(listed.stream().<Value>map(Settings::toValue).toList()).get(0);
      throw new MethodException(
          "a list cannot be tuned here ("
              + first
              + ", ...); make an entry for each value and a select over them");
    }
    return new WindowsEntry(name, settings, place);
  }

  private static List<FeatureRecipe> features(
      String name, Value value, Map<String, WindowsEntry> windows, Place place) {
    EntryFields fields = new EntryFields(value, "{from: sliding, type: psd-distribution}");
    EntryFields.Divided<ExtractorMethod> divided =
        fields.divide(ExtractorMethod.class, List.of(Keys.PREPARE, Keys.CONTEXT));
    WindowsEntry from = fields.from("windows", windows);
    List<Configured<ExtractorMethod>> extractors = divided.method().candidates();
    List<Settings> preparations = divided.own().candidates();
    ClassifierSection.checkCount((long) extractors.size() * preparations.size());
    List<FeatureRecipe> recipes = new ArrayList<>();
    for (Settings own : preparations) {
      extractors.forEach(
          each ->
              recipes.add(
                  new FeatureRecipe(
                      name, from, own.get(Keys.PREPARE), each, own.get(Keys.CONTEXT), place)));
    }
    if (from.settings().find(WindowStage.MIN_CHANNELS).isPresent()
        && !recipes.stream()
            .allMatch(each -> each.prepare().isEmpty() && Pooled.throughout(each.extractor()))) {
      throw new MethodException(
          "windows '"
              + from.name()
              + "' have 'min-channels', so their features must be of type pooled, without 'prepare'");
    }
    return recipes;
  }
}
