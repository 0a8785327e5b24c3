package org.eegflow.pipeline.internal.file;

import java.util.List;
import java.util.stream.Collectors;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.methods.internal.sharing.Composite;

/** An entry under {@code features} with one value for each setting. */
public record FeatureRecipe(
    String name,
    WindowsEntry windows,
    List<Configured<WindowStepMethod>> prepare,
    Configured<ExtractorMethod> extractor,
    List<Configured<ContextMethod>> context,
    Place place) {
  /** Equal for recipes that give equal windows after so many steps of {@code prepare}. */
  public String key(int steps) {
    return prepare.stream()
        .limit(steps)
        .map(step -> step.toValue().show())
        .collect(Collectors.joining(" ", windows.name() + " ", ""));
  }

  /** Equal for recipes that give equal features, whatever their names. */
  public String key() {
    return key(prepare.size())
        + " "
        + extractor.toValue().show()
        + context.stream().map(step -> " " + step.toValue().show()).collect(Collectors.joining());
  }

  /** The recipe of each window's own features. */
  public FeatureRecipe withoutContext() {
    return new FeatureRecipe(name, windows, prepare, extractor, List.of(), place);
  }

  /** The same for windows of one shape; whole recordings may be taken at several lengths. */
  public String key(WindowShape shape) {
    return shape.samples() + " " + key();
  }

  /** The recipes whose vectors make up this one's; none unless its extractor joins others. */
  public List<FeatureRecipe> parts() {
    return extractor.method() instanceof Composite composite
        ? composite.parts(extractor.settings()).stream()
            .map(part -> new FeatureRecipe(name, windows, prepare, part, List.of(), place))
            .toList()
        : List.of();
  }

  /** Whether any of the first so many steps must be fitted. */
  public boolean learns(int steps) {
    return prepare.stream().limit(steps).anyMatch(step -> step.method().learns(step.settings()));
  }

  public boolean learns() {
    return learns(prepare.size()) || extractor.method().learns(extractor.settings());
  }
}
