package org.eegflow.methods.internal.context;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;

/** The mean of {@link RunningMoments}, which includes the window itself. */
public final class RunningMean implements ContextMethod {
  private static final Setting<Integer> MEMORY =
      Setting.integer("memory", "Forgets over about this many windows.", 2, 1_000_000).orElse("4");

  @Override
  public String name() {
    return "running-mean";
  }

  @Override
  public String summary() {
    return "Adds each feature's mean over the latest windows.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MEMORY);
  }

  @Override
  public Step load(Settings settings) {
    return new Loaded(settings.get(MEMORY));
  }

  private record Loaded(int span) implements Step {
    @Override
    public List<String> prefixes() {
      return List.of("mean-" + span);
    }

    @Override
    public Result next(float[] values, State memory) {
      RunningMoments moments = new RunningMoments(memory, values, span);
      return new Result(List.of(moments.means()), moments.save());
    }
  }
}
