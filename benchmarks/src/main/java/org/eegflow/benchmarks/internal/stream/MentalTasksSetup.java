package org.eegflow.benchmarks.internal.stream;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.recordings.DatasetEntry;

/** The KL k-NN model of {@code examples/mental-tasks.yaml}, and eegmat's recordings to send. */
record MentalTasksSetup(Model model, List<PreparedRecording> recordings) {
  static MentalTasksSetup prepare(BenchmarkContext context, double seconds, double blockSeconds) {
    List<DatasetEntry> dataset = LoadedRecording.entries(context.data("eegmat/dataset.csv"));
    Model model =
        Trainer.train(
                PipelineFile.read(
                    context.project("examples/mental-tasks.yaml"), System.err::println),
                dataset,
                new Trainer.Options(List.of("knn-kl"), List.of(), false, 0),
                Progress.SILENT)
            .model();
    return new MentalTasksSetup(
        model, PreparedRecording.cut(model, dataset, seconds, blockSeconds));
  }
}
