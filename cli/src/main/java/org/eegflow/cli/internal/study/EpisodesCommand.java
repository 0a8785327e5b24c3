package org.eegflow.cli.internal.study;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.cli.internal.files.ClockOption;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.deployment.internal.catalog.EpisodeMessages;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.csv.EpisodeCsv;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.pipeline.internal.episode.SleepSummary;
import org.eegflow.pipeline.internal.file.Names;
import org.eegflow.pipeline.internal.file.Place;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.predict.EpisodeFinder;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.Episode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow episodes}. */
@Command(
    name = "episodes",
    sortOptions = false,
    header = "Finds episodes, such as seizures or sleep stages, in this process.",
    description =
        "Prints CSV: recording,detector,start,end,label,score. Gaps and bad electrodes have the detector 'technical'. The rows are those that 'run --episodes' gets through Kafka.",
    footer = "%nExample:%n  eegflow episodes seizures.model night.edf")
final class EpisodesCommand implements Runnable {
  enum Format {
    CSV,
    JSON,
    SZCORE,
    SUMMARY
  }

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file that 'train' wrote.")
  Path file;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders or dataset tables.")
  List<Path> inputs;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv (default); json, an object a line with every field; szcore, SzCORE's TSV; or summary, a night's sleep in figures.")
  Format format = Format.CSV;

  @Option(names = "--detector", paramLabel = "NAME", description = "Only this detector's episodes.")
  @Nullable String detector;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "With szcore: write a file for each recording into this folder.")
  @Nullable Path folder;

  @Mixin ThreadOptions threads;
  @Mixin InputOptions input;
  @Mixin ClockOption clock;
  @Mixin Console console;

  @Override
  public void run() {
    threads.run(this::find);
  }

  private void find() {
    Model model = ModelFile.read(file);
    Place place = new Place(file.toString(), 0, "");
    EpisodeFinder finder = place.run(() -> new EpisodeFinder(model));
    Optional<String> only = place.run(() -> chosenDetector(model));
    List<DatasetEntry> entries = input.load(inputs, console);
    finder.check(entries);
    entries.forEach(clock::of);
    BiConsumer<EpisodeFinder.Result, List<Episode>> output = output(model, only, entries);
    for (DatasetEntry entry : entries) {
      EpisodeFinder.Result result = finder.find(entry, RowOutput.progress(console));
      List<Episode> episodes =
          result.episodes().stream().map(found -> message(model, entry, found)).toList();
      if (only.isPresent() && !only.get().equals(SignalMonitor.DETECTOR)) {
        episodes.stream()
            .filter(each -> each.getDetector().equals(SignalMonitor.DETECTOR))
            .forEach(each -> console.warn(EpisodeText.describe(each)));
      }
      output.accept(
          result,
          episodes.stream()
              .filter(each -> only.map(each.getDetector()::equals).orElse(true))
              .toList());
      RowOutput.flush(console);
    }
  }

  private Optional<String> chosenDetector(Model model) {
    List<Stage> stages = model.stages(StageInfo.Kind.EPISODES);
    if (format == Format.SZCORE || format == Format.SUMMARY) {
      String kind =
          format == Format.SZCORE
              ? "detector that has a 'label'"
              : "detector of sleep stages, such as W, N1 and R";
      List<String> names =
          stages.stream()
              .filter(each -> suitsFormat(each.episodes()))
              .map(each -> each.info().name())
              .distinct()
              .toList();
      if (detector == null && names.size() != 1) {
        throw new UsageException(
            "this format needs one " + kind + ", named by --detector; " + Names.list(names));
      }
      return Optional.of(detector == null ? names.get(0) : Names.match(kind, detector, names, 0));
    }
    if (stages.isEmpty()) {
      console.warn(EpisodeText.NO_DETECTOR);
    }
    List<String> names =
        Stream.concat(
                stages.stream().map(each -> each.info().name()), Stream.of(SignalMonitor.DETECTOR))
            .distinct()
            .toList();
    return Optional.ofNullable(detector).map(name -> Names.match("detector", name, names, 0));
  }

  private boolean suitsFormat(EpisodeStage stage) {
    return stage.rule().label() == null
        ? format == Format.SUMMARY && SleepSummary.isSleepStaging(stage.classes())
        : format == Format.SZCORE;
  }

  private BiConsumer<EpisodeFinder.Result, List<Episode>> output(
      Model model, Optional<String> only, List<DatasetEntry> entries) {
    if (format == Format.SZCORE) {
      return new SzCoreOutput(entries, clock, folder, console.out())::write;
    }
    if (folder != null) {
      throw new UsageException("--out is for --format szcore; other formats go to standard output");
    }
    if (format == Format.SUMMARY) {
      SleepSummaryCsv summary =
          new SleepSummaryCsv(console.out(), only.orElseThrow(), model.classes());
      return (result, episodes) -> summary.write(result);
    }
    Consumer<Episode> print =
        format == Format.JSON ? console.out()::println : new EpisodeCsv(console.out())::write;
    return (result, episodes) -> episodes.forEach(print);
  }

  private Episode message(Model model, DatasetEntry entry, EpisodeFinder.Found found) {
    boolean technical = found.detector().equals(SignalMonitor.DETECTOR);
    Episode.Builder about =
        Episode.newBuilder()
            .setRecording(entry.name())
            .setRun("")
            .setSubject(entry.subject())
            .setDetector(found.detector())
            .setAlert(found.alert())
            .setModel(technical ? "" : model.id());
    Episode episode = EpisodeMessages.of(about, 0, new EpisodeChange(found.span(), true));
    clock
        .of(entry)
        .ifPresent(
            start ->
                episode.setClockMicros(
                    ChronoUnit.MICROS.between(Instant.EPOCH, start)
                        + Math.round(episode.getStart() * 1e6)));
    return episode;
  }
}
