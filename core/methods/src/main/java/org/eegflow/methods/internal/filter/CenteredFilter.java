package org.eegflow.methods.internal.filter;

import org.eegflow.methods.Filter;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;

/**
 * A filter that looks as far ahead as back, and so shifts nothing in time: it holds its output
 * until that input has come. The first and last samples stand in for those beyond a segment.
 */
abstract class CenteredFilter implements Filter {
  /** The input samples needed on each side. */
  final int reach;

  final SampleBuffer history;
  private final SignalShape input;
  private final SignalShape output;
  private long produced;

  CenteredFilter(SignalShape input, double outputRate, int reach) {
    this.input = input;
    this.output = new SignalShape(input.channels(), outputRate);
    this.reach = reach;
    history = new SampleBuffer(input.channels().size(), -reach);
  }

  /** Where an output sample lies, in input samples. */
  abstract double position(long outputIndex);

  /** Fills {@code out} with the output samples from {@code first} on. */
  abstract void compute(long first, float[][] out);

  @Override
  public SignalShape output() {
    return output;
  }

  @Override
  public float[][] push(float[][] samples) {
    if (history.end() < 0 && samples[0].length > 0) {
      history.repeat(SampleBuffer.column(samples, 0), reach);
    }
    history.append(samples);
    return produce();
  }

  @Override
  public float[][] flush() {
    if (history.end() > history.start()) {
      history.repeat(SampleBuffer.column(history.copy(history.end() - 1, history.end()), 0), reach);
    }
    return produce();
  }

  private float[][] produce() {
    int count = 0;
    while (position(produced + count) < history.end() - reach) {
      count++;
    }
    float[][] out = new float[input.channels().size()][count];
    compute(produced, out);
    produced += count;
    history.dropBefore((long) position(produced) - reach);
    return out;
  }

  @Override
  public double latency() {
    return reach / input.rate();
  }

  @Override
  public State save() {
    return State.builder().put("history", history.save()).put("produced", produced).build();
  }

  @Override
  public void restore(State saved) {
    history.restore(saved.state("history"));
    produced = saved.whole("produced");
  }

  /**
   * A Hamming-windowed sinc, not normalised.
   *
   * @param cutoff the -6 dB point in cycles a sample
   */
  static double windowedSinc(double distance, double cutoff, double reach) {
    if (Math.abs(distance) > reach) {
      return 0;
    }
    double phase = 2 * Math.PI * cutoff * distance;
    double sinc = phase == 0 ? 1 : StrictMath.sin(phase) / phase;
    return sinc * (0.54 + 0.46 * StrictMath.cos(Math.PI * distance / reach));
  }
}
