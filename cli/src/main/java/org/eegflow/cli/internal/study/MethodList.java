package org.eegflow.cli.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Method;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Value;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.methods.internal.cut.RejectMethod;
import org.eegflow.pipeline.internal.file.Keys;

/** Every method on the class path, by the place in a pipeline file that takes it. */
final class MethodList {
  private MethodList() {}

  /**
   * One kind of method.
   *
   * @param common the keys that an entry takes whatever its type
   */
  record Kind(String title, String place, List<Setting<?>> common, List<Entry> entries) {
    /** With only the methods of this name. */
    Kind only(String name) {
      return new Kind(
          title,
          place,
          common,
          entries.stream().filter(entry -> Value.sameWord(entry.name(), name)).toList());
    }
  }

  /** One method. */
  record Entry(String name, String summary, List<Setting<?>> settings) {}

  static List<Kind> all() {
    List<Entry> classifiers = new ArrayList<>(entries(ClassifierMethod.class));
    classifiers.add(
        new Entry(
            Keys.SELECT,
            "Picks the best of several feature and classifier pairs on inner folds.",
            List.of(
                Setting.method(
                        Keys.CANDIDATES,
                        "Each has its own from, or is the name of another classifier entry.",
                        ClassifierMethod.class)
                    .list(),
                Keys.PER_SUBJECT)));
    classifiers.sort(Comparator.comparing(Entry::name));
    return List.of(
        new Kind("Filters", "windows.NAME.preprocess", List.of(), entries(FilterMethod.class)),
        new Kind("Cuts", "windows.NAME.cut", List.of(), entries(CutMethod.class)),
        new Kind("Rejection", "windows.NAME.reject", List.of(), entries(RejectMethod.class)),
        new Kind(
            "Window steps", "features.NAME.prepare", List.of(), entries(WindowStepMethod.class)),
        new Kind(
            "Features",
            "features.NAME",
            List.of(Keys.PREPARE, Keys.CONTEXT),
            entries(ExtractorMethod.class)),
        new Kind("Context", "features.NAME.context", List.of(), entries(ContextMethod.class)),
        new Kind(
            "Classifiers",
            "classifiers.NAME",
            Stream.concat(Keys.DECISION.stream(), Keys.TUNING.stream()).toList(),
            classifiers));
  }

  private static List<Entry> entries(Class<? extends Method> kind) {
    return Methods.all(kind).stream()
        .map(method -> new Entry(method.name(), method.summary(), method.settings()))
        .toList();
  }
}
