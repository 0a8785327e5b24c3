package org.eegflow.methods.internal.spectral;

/**
 * The two loops of the {@link FoldedTransform}. Each bin has a lane of its own, with no fused
 * multiply-add, so every implementation gives the same bits.
 */
public interface FoldKernels {
  String VECTOR_CLASS = "org.eegflow.methods.internal.spectral.vector.VectorFoldKernels";

  /** Channels that share each load of a sine or cosine. */
  int CHANNELS = 3;

  /** The number of bins in a tile. */
  int width();

  /**
   * Tapers the samples and folds them into the four parts: for the cosines of even and of odd bins,
   * then for their sines. Index 0 of each is left alone.
   */
  void fold(float[] samples, float[] taper, float[][] parts);

  /**
   * Writes each channel's dot products with a tile of waves, stored {@code [sample][bin]}, to
   * {@code out} as {@code [channel][bin]}.
   */
  void dots(float[] first, float[] second, float[] third, float[] tile, float[] out);
}
