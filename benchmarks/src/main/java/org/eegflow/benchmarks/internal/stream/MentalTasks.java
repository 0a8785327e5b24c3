package org.eegflow.benchmarks.internal.stream;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Signal;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.recordings.DatasetEntry;

/** PSD and KL k-NN, as {@code examples/mental-tasks.yaml} has them, and eegmat to play to them. */
record MentalTasks(Model model, List<Tape> tapes) {
  static MentalTasks prepare(Bench bench, double seconds, double blockSeconds) {
    List<DatasetEntry> dataset = Signal.entries(bench.data("eegmat/dataset.csv"));
    Model model =
        Trainer.train(
                PipelineFile.read(bench.project("examples/mental-tasks.yaml"), System.err::println),
                dataset,
                new Trainer.Options(List.of("knn-kl"), List.of(), false, 0),
                Progress.SILENT)
            .model();
    return new MentalTasks(model, Tape.cut(model, dataset, seconds, blockSeconds));
  }
}
