package org.eegflow.pipeline.internal.file;

import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.PipelineException;

/**
 * A checked pipeline file.
 *
 * @param features for each entry, a recipe for each combination of its listed values
 */
public record Pipeline(
    String file,
    String text,
    Map<String, List<FeatureRecipe>> features,
    List<ClassifierEntry> classifiers,
    List<DetectorEntry> detectors) {

  /** The detectors that read this classifier. */
  public List<DetectorEntry> detectors(String classifier) {
    return detectors.stream().filter(each -> each.classifier().equals(classifier)).toList();
  }

  /** The classifiers with these names, in the file's order; all of them if none is named. */
  public List<ClassifierEntry> classifiers(List<String> names) {
    if (classifiers.isEmpty()) {
      throw new PipelineException(file + ": there is no entry under 'classifiers'");
    }
    List<String> all = classifiers.stream().map(ClassifierEntry::name).toList();
    List<String> wanted =
        new Place(file, 0, "")
            .run(
                () -> names.stream().map(name -> Names.match("classifier", name, all, 0)).toList());
    return classifiers.stream()
        .filter(each -> names.isEmpty() || wanted.contains(each.name()))
        .toList();
  }
}
