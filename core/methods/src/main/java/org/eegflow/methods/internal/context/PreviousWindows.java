package org.eegflow.methods.internal.context;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;

/**
 * The vectors of the latest windows, newest first. The oldest stands in for any that is lacking.
 */
public final class PreviousWindows implements ContextMethod {
  private static final Setting<Integer> WINDOWS =
      Setting.integer("windows", "How many earlier windows to add.", 1, 100).orElse("1");

  @Override
  public String name() {
    return "previous";
  }

  @Override
  public String summary() {
    return "Adds the features of the windows just before.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WINDOWS);
  }

  @Override
  public Step load(Settings settings) {
    return new Loaded(settings.get(WINDOWS));
  }

  private record Loaded(int windows) implements Step {
    @Override
    public List<String> prefixes() {
      return IntStream.rangeClosed(1, windows).mapToObj(back -> "previous-" + back).toList();
    }

    @Override
    public Result next(float[] values, State memory) {
      List<float[]> earlier =
          memory.has("earlier")
              ? List.of(memory.floatRows("earlier"))
              : Collections.nCopies(windows, values);
      float[][] kept = new float[windows][];
      Arrays.setAll(kept, i -> i == 0 ? values : earlier.get(i - 1));
      return new Result(earlier, State.builder().put("earlier", kept).build());
    }
  }
}
