package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.features.WindowLengths;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Multiplies window k of a recording by Mₖ^-½, where Mₖ lies a share 1 / k of the {@link
 * Riemann#geodesic} from Mₖ₋₁ to the window's own covariance. Every recording's matrices so gather
 * around the identity, whoever the subject, and no later window or label is used. The first window
 * is whitened by itself, so recordings need many windows and a mix of classes.
 *
 * <p>Zanini et al., "Transfer learning: a Riemannian geometry framework with applications to
 * brain-computer interfaces", 2018.
 */
public final class Recenter implements WindowStepMethod {
  private static final Setting<Integer> MEMORY =
      Setting.integer(
              "memory",
              "Follow slow drift by forgetting over about this many windows; by default all count alike.",
              2,
              1_000_000)
          .optional();

  @Override
  public String name() {
    return "recenter";
  }

  @Override
  public String summary() {
    return "Whitens each window by the running mean covariance of its recording, for new subjects.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MEMORY);
  }

  @Override
  public WindowStep load(Settings settings, WindowShape input, State fitted) {
    WindowLengths.require(name(), input, 2);
    return new Running(
        input, ChannelBlock.of(input.channels()), settings.find(MEMORY).orElse(Integer.MAX_VALUE));
  }

  private record Running(WindowShape output, List<ChannelBlock> blocks, int span)
      implements WindowStep {
    @Override
    public boolean remembers() {
      return true;
    }

    @Override
    public float[][] apply(float[][] window) {
      return next(window, State.EMPTY).window();
    }

    @Override
    public Result next(float[][] window, State memory) {
      long count = memory.has("count") ? Math.min(memory.whole("count") + 1, span) : 1;
      float[][] whitened = new float[window.length][];
      List<State> means = new ArrayList<>();
      for (ChannelBlock block : blocks) {
        double[][] mean = Oas.covariance(block.centred(window));
        if (count > 1) {
          mean =
              Riemann.geodesic(
                  memory.states("means").get(means.size()).doubleRows("mean"), mean, 1.0 / count);
        }
        means.add(State.builder().put("mean", mean).build());
        double[][] rows =
            Arrays.stream(block.indexes())
                .mapToObj(i -> Matrices.toDoubles(window[i]))
                .toArray(double[][]::new);
        double[][] product = Matrices.multiply(Riemann.inverseRoot(mean), rows);
        for (int i = 0; i < product.length; i++) {
          whitened[block.indexes()[i]] = Matrices.toFloats(product[i]);
        }
      }
      return new Result(
          whitened, State.builder().put("count", count).putStates("means", means).build());
    }
  }
}
