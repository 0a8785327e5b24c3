package org.eegflow.pipeline.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.sharing.ChannelWise;
import org.eegflow.methods.internal.sharing.Composite;
import org.eegflow.pipeline.internal.model.FeatureStage;

/** Extracts a row's features, caching those of single channels where they are costly. */
interface CachedExtraction {
  float[] extract(WindowRow row, float[][] prepared);

  static CachedExtraction of(Configured<ExtractorMethod> method, FeatureStage stage) {
    return method.method().learns(method.settings()) || !hasChannelWisePart(method)
        ? (row, prepared) -> stage.extractor().extract(prepared)
        : sharing(method, stage.preparedShape());
  }

  private static boolean hasChannelWisePart(Configured<ExtractorMethod> method) {
    return method.method() instanceof Composite composite
        ? composite.parts(method.settings()).stream().anyMatch(CachedExtraction::hasChannelWisePart)
        : method.method() instanceof ChannelWise;
  }

  private static CachedExtraction sharing(Configured<ExtractorMethod> method, WindowShape shape) {
    if (!hasChannelWisePart(method)) {
      Extractor whole = method.method().load(method.settings(), shape, State.EMPTY);
      return (row, prepared) -> whole.extract(prepared);
    }
    if (method.method() instanceof Composite composite) {
      return joined(
          composite.parts(method.settings()).stream().map(part -> sharing(part, shape)).toList());
    }
    String key = method.toValue().show();
    Extractor single =
        method
            .method()
            .load(
                method.settings(), shape.withChannels(shape.channels().subList(0, 1)), State.EMPTY);
    return joined(
        IntStream.range(0, shape.channels().size())
            .<CachedExtraction>mapToObj(
                c ->
                    (row, prepared) ->
                        row.describeChannel(
                            key, prepared[c], () -> single.extract(new float[][] {prepared[c]})))
            .toList());
  }

  private static CachedExtraction joined(List<CachedExtraction> parts) {
    return (row, prepared) ->
        Series.concatenate(parts.stream().map(part -> part.extract(row, prepared)).toList());
  }
}
