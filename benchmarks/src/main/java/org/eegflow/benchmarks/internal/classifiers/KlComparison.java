package org.eegflow.benchmarks.internal.classifiers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.classify.neighbors.Knn;
import org.eegflow.methods.internal.classify.svm.Svm;
import org.eegflow.methods.internal.spectral.PsdDistribution;
import org.eegflow.recordings.DatasetEntry;

/** From samples to a class: psd-distribution, then k-NN or an SVM by KL divergence. */
public final class KlComparison implements Comparison {
  private static final List<String> CHANNELS = List.of("C3", "C4", "P3", "P4", "O1", "O2");
  private static final int TRAINING_WINDOWS = 3500;
  private static final int BATCH = 500;
  private static final double SECONDS = 2;

  /** Near the default for these data; fixed, so that both sides fit the same SVM. */
  private static final String GAMMA = "0.4";

  @Override
  public String name() {
    return "kl";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    List<DatasetEntry> entries = LoadedRecording.entries(context.data("eegmat/dataset.csv"));
    List<LoadedRecording> signals =
        entries.stream().map(LoadedRecording::read).map(KlComparison::picked).toList();
    ExtractorMethod psd = new PsdDistribution();
    Extractor extractor = psd.load(Settings.of(psd), signals.get(0).shape(SECONDS), State.EMPTY);
    // The table lists rest and arithmetic in turn, and windows are taken from its rows round-robin.
    int[] labels = IntStream.range(0, TRAINING_WINDOWS).map(i -> i % 2).toArray();
    TrainingSet<float[]> training =
        new TrainingSet<>(
            windows(signals, TRAINING_WINDOWS, 0, 44).map(extractor::extract).toList(),
            labels,
            labels,
            List.of("rest", "arithmetic"),
            1);
    // No query overlaps a training window, which would make its neighbours easy to find.
    List<float[][]> queries = windows(signals, BATCH, 46, 57).toList();
    List<ResultRow> rows = new ArrayList<>();
    for (boolean svm : List.of(false, true)) {
      ClassifierMethod method = svm ? new Svm() : new Knn();
      Settings settings =
          svm
              ? Settings.of(method, "kernel", "kl", "gamma", GAMMA)
              : Settings.of(method, "distance", "kl");
      FeatureLayout layout = extractor.layout();
      Classifier classifier = method.load(settings, layout, method.fit(settings, layout, training));
      for (int batch : List.of(1, BATCH)) {
        try (PythonPeer peer = context.peer("kl_classifiers", 1)) {
          peer.putRows("training", training.items())
              .putWindows("windows", queries)
              .putText("rate", Double.toString(signals.get(0).rate()))
              .putText("gamma", GAMMA)
              .putText("classifier", method.name())
              .putText("batch", Integer.toString(batch));
          rows.add(
              compare(
                  context,
                  peer,
                  svm,
                  batch,
                  () -> classify(extractor, classifier, queries, batch)));
        }
      }
    }
    return rows;
  }

  private static ResultRow compare(
      BenchmarkContext context, PythonPeer peer, boolean svm, int batch, Callable<double[][]> work)
      throws Exception {
    // An SVM is compared by its score, to the solvers' tolerance; k-NN by its label.
    BenchmarkContext.requireAgreement(
        Arrays.stream(work.call()).mapToDouble(s -> svm ? s[1] : Classifier.best(s)).toArray(),
        peer.output(),
        0.01);
    String title =
        (svm ? "PSD + KL SVM" : "PSD + KL k-NN")
            + ", 3,500 training windows, "
            + (batch == 1 ? "one window at a time" : "in batches of " + batch);
    return context
        .compare(title, peer.name(), context.warm(work), peer)
        .withNote(BATCH + " windows of eegmat, one thread");
  }

  private static double[][] classify(
      Extractor extractor, Classifier classifier, List<float[][]> windows, int batch) {
    Stream<float[]> features = windows.stream().map(extractor::extract);
    return batch == 1
        ? features.map(classifier::scores).toArray(double[][]::new)
        : classifier.scores(features.toArray(float[][]::new));
  }

  private static LoadedRecording picked(LoadedRecording all) {
    return new LoadedRecording(
        CHANNELS,
        all.rate(),
        CHANNELS.stream()
            .map(name -> all.samples()[all.channels().indexOf("EEG " + name)])
            .toArray(float[][]::new));
  }

  /** Windows that start evenly between these seconds of every recording. */
  private static Stream<float[][]> windows(
      List<LoadedRecording> signals, int count, double from, double to) {
    WindowShape shape = signals.get(0).shape(SECONDS);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              int start = shape.toSamples(from + (to - from) * i / count);
              return Arrays.stream(signals.get(i % signals.size()).samples())
                  .map(row -> Arrays.copyOfRange(row, start, start + shape.samples()))
                  .toArray(float[][]::new);
            });
  }
}
