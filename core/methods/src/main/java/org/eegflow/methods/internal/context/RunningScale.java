package org.eegflow.methods.internal.context;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;

/**
 * Standardizes by {@link RunningMoments}. They include the window itself, so window k lies within
 * √(k − 1) of 0, and a short past gives no wild values.
 */
public final class RunningScale implements ContextMethod {
  private static final Setting<Integer> MEMORY =
      Setting.integer(
              "memory",
              "Follow slow drift by forgetting over about this many windows; by default all count alike.",
              2,
              1_000_000)
          .optional();
  private static final Setting<Boolean> REPLACE =
      Setting.flag("replace", "Drop the unscaled features, for later steps too.").orElse("false");

  @Override
  public String name() {
    return "running-scale";
  }

  @Override
  public String summary() {
    return "Adds each feature in standard deviations from its recording's mean so far.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MEMORY, REPLACE);
  }

  @Override
  public Step load(Settings settings) {
    return new Loaded(
        settings.find(MEMORY).orElse(Integer.MAX_VALUE),
        List.of(settings.find(MEMORY).map(span -> "scaled-" + span).orElse("scaled")),
        settings.get(REPLACE));
  }

  private record Loaded(int span, List<String> prefixes, boolean replaces) implements Step {
    @Override
    public boolean keepsMemoryAtGaps() {
      return true;
    }

    @Override
    public Result next(float[] values, State memory) {
      RunningMoments moments = new RunningMoments(memory, values, span);
      return new Result(List.of(moments.standardize(values)), moments.save());
    }
  }
}
