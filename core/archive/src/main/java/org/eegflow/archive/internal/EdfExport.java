package org.eegflow.archive.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eegflow.messaging.internal.ClassifierNames;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.eegflow.schemas.Prediction;

/** Writes an archive as EDF+, for viewers: its events and predictions become annotations. */
public final class EdfExport {
  private EdfExport() {}

  /** Annotates with these classifiers, or all if none is named. The file appears whole. */
  public static void write(Path archive, Path edf, Set<String> classifiers) throws IOException {
    Path partial = edf.resolveSibling(".eegflow-" + UUID.randomUUID() + ".partial");
    try (Recording recording = new ArchiveFormat().open(archive, ReadOptions.NONE)) {
      if (recording.segments().isEmpty()) {
        throw new RecordingException(archive, "holds no samples");
      }
      // EDF starts at its first sample, which retention may have moved.
      double origin = recording.segments().get(0).start();
      double rate = recording.channels().get(0).rate();
      try (EdfWriter writer = EdfWriter.create(partial, signals(recording), rate)) {
        Consumer<Event> annotate =
            event ->
                writer.event(new Event(event.onset() - origin, event.duration(), event.text()));
        if (origin > 0) {
          annotate.accept(
              new Event(origin, 0, "second " + PredictionCsv.number(origin) + " of the recording"));
        }
        recording.events().forEach(annotate);
        predictions(archive, classifiers, origin, annotate);
        read(
            recording,
            chunk -> {
              writer.skipTo(recording.segments().get(chunk.segment()).start() - origin);
              writer.write(chunk.samples());
            });
      }
      Files.move(partial, edf, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Each channel's 16 bits cover just the values that it has. */
  private static List<EdfWriter.Signal> signals(Recording recording) {
    List<Channel> channels = recording.channels();
    DoubleSummaryStatistics[] values = new DoubleSummaryStatistics[channels.size()];
    Arrays.setAll(values, i -> new DoubleSummaryStatistics());
    read(
        recording,
        chunk -> {
          for (int i = 0; i < values.length; i++) {
            for (float value : chunk.samples()[i]) {
              values[i].accept(Float.isFinite(value) ? value : 0);
            }
          }
        });
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                new EdfWriter.Signal(
                    channels.get(i).name(),
                    Channel.MICROVOLTS,
                    values[i].getMin(),
                    values[i].getMax()))
        .toList();
  }

  private static void read(Recording recording, Consumer<Chunk> each) {
    try (SampleReader reader =
        recording.read(IntStream.range(0, recording.channels().size()).toArray())) {
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        each.accept(chunk);
      }
    }
  }

  private static void predictions(
      Path archive, Set<String> wanted, double origin, Consumer<Event> annotate) {
    Set<String> present = new TreeSet<>();
    try (ArchiveReader reader = new ArchiveReader(archive)) {
      Prediction one;
      while ((one = reader.next(Prediction.class)) != null) {
        List<String> names = List.of(one.getClassifier(), ClassifierNames.qualified(one));
        present.addAll(names);
        if (one.getStart() >= origin
            && (wanted.isEmpty() || !Collections.disjoint(wanted, names))) {
          annotate.accept(new Event(one.getStart(), one.getEnd() - one.getStart(), text(one)));
        }
      }
    }
    if (!present.isEmpty() && !wanted.isEmpty() && Collections.disjoint(present, wanted)) {
      throw new RecordingException(
          archive, "has no predictions of " + wanted + "; its classifiers are " + present);
    }
  }

  private static String text(Prediction prediction) {
    return prediction.getLabel() == null
        ? "%s: no label (%s)"
            .formatted(ClassifierNames.qualified(prediction), prediction.getProblem())
        : String.format(
            Locale.ROOT,
            "%s: %s (%.2f)",
            ClassifierNames.qualified(prediction),
            prediction.getLabel(),
            prediction.getScore());
  }
}
