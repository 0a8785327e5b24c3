package org.eegflow.methods.internal.context;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.features.Series;

/** The steps of a {@code context}: a window's own vector, then what each step adds. */
public final class FeatureContext {
  private final List<ContextMethod.Step> steps = new ArrayList<>();
  private final FeatureLayout layout;

  public FeatureContext(List<Configured<ContextMethod>> context, FeatureLayout extracted) {
    List<FeatureLayout.Feature> own = extracted.features();
    List<FeatureLayout.Feature> added = new ArrayList<>();
    Set<String> prefixes = new HashSet<>();
    for (Configured<ContextMethod> configured : context) {
      ContextMethod.Step step = configured.method().load(configured.settings());
      steps.add(step);
      for (String prefix : step.prefixes()) {
        if (!prefixes.add(prefix)) {
          throw new MethodException(
              "'context' gives the columns " + prefix + " twice",
              configured.settings().toValue().line());
        }
        List<FeatureLayout.Feature> named =
            own.stream()
                .map(each -> new FeatureLayout.Feature(prefix + "." + each.name(), each.channel()))
                .toList();
        if (step.replaces()) {
          own = named;
        } else {
          added.addAll(named);
        }
      }
    }
    added.addAll(0, own);
    layout = context.isEmpty() ? extracted : new FeatureLayout(FeatureLayout.Form.VALUES, added);
  }

  public FeatureLayout layout() {
    return layout;
  }

  public boolean isEmpty() {
    return steps.isEmpty();
  }

  /** Starts a recording from {@link State#EMPTY}, or goes on from {@link Run#save}. */
  public Run open(State saved) {
    return new Run(saved);
  }

  /** One recording's vectors, in order. */
  public final class Run {
    private final List<State> memories;
    private int segment;

    private Run(State saved) {
      boolean first = !saved.has("steps");
      memories =
          new ArrayList<>(
              first ? Collections.nCopies(steps.size(), State.EMPTY) : saved.states("steps"));
      segment = first ? 0 : saved.integer("segment");
    }

    /** The whole vector of a window that comes after so many gaps. */
    public float[] next(float[] values, int gaps) {
      if (gaps != segment) {
        interrupt();
        segment = gaps;
      }
      List<float[]> parts = new ArrayList<>(List.of(values));
      for (int i = 0; i < steps.size(); i++) {
        ContextMethod.Result result = steps.get(i).next(parts.get(0), memories.get(i));
        memories.set(i, result.memory());
        if (steps.get(i).replaces()) {
          parts.set(0, result.vectors().get(0));
        } else {
          parts.addAll(result.vectors());
        }
      }
      return Series.concatenate(parts);
    }

    /** Notes that the next window does not follow on the last one. */
    public void interrupt() {
      for (int i = 0; i < steps.size(); i++) {
        if (!steps.get(i).keepsMemoryAtGaps()) {
          memories.set(i, State.EMPTY);
        }
      }
    }

    public State save() {
      return State.builder().put("segment", segment).putStates("steps", memories).build();
    }
  }
}
