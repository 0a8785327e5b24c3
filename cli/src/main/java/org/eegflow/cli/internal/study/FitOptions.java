package org.eegflow.cli.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.pipeline.internal.file.Names;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.internal.AtomicFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that {@code train} and {@code evaluate} share, so that both fit the same model. */
final class FitOptions {
  @Parameters(index = "0", paramLabel = "PIPELINE", description = "The pipeline file (YAML).")
  Path pipeline;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATASET",
      description = "A dataset table, a folder or recordings.")
  List<Path> dataset;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Only these classifiers.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--classes",
      split = ",",
      paramLabel = "LABEL",
      description = "Only windows of these classes.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "ID",
      description = "Only the recordings of these subjects.")
  List<String> subjects = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds folds, fitting and resampling. Default: 0.")
  long seed;

  Pipeline pipeline(Console console) {
    return PipelineFile.read(pipeline, console::warn);
  }

  Trainer.Options options(boolean perSubject) {
    return new Trainer.Options(only, classes, perSubject, seed);
  }

  List<DatasetEntry> dataset(InputOptions input, Console console) {
    List<DatasetEntry> all = input.load(dataset, console);
    List<String> known =
        all.stream().map(DatasetEntry::subject).filter(Objects::nonNull).distinct().toList();
    Set<String> wanted =
        subjects.stream()
            .map(name -> Names.match("subject", name, known, 0))
            .collect(Collectors.toSet());
    return all.stream()
        .filter(each -> wanted.isEmpty() || wanted.contains(each.subject()))
        .toList();
  }

  /** Refuses, before long work, an output that cannot be written or that would replace an input. */
  void checkOutput(Path output, List<DatasetEntry> recordings) {
    AtomicFile.check(output);
    if (!Files.exists(output)) {
      return;
    }
    List<Path> inputs = new ArrayList<>(dataset);
    inputs.add(pipeline);
    recordings.forEach(each -> inputs.add(each.path()));
    try {
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(input, output)) {
          throw new UsageException(
              output + ": is an input of this command; name another file to write");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
