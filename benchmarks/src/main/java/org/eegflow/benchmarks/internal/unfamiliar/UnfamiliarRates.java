package org.eegflow.benchmarks.internal.unfamiliar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.profile.Causes;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.eegflow.pipeline.Study;
import org.eegflow.pipeline.TrainedModel;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;

/**
 * Trains on some subjects of each set and tries others: as they are, with each {@link
 * SimulatedFault}, and on the models of other amplifiers. The margins were chosen on the first
 * subjects of each set alone, with {@link Development}.
 */
public class UnfamiliarRates implements Comparison {
  /** Those that the three sets with many channels share, less {@link #UNREAD}. */
  private static final List<String> SHARED =
      List.of("Fp1 Fp2 F3 F4 F7 F8 T7 T8 C3 C4 P7 P8 P3 P4 Fz Pz".split(" "));

  private static final String UNREAD = "Cz";
  private static final double FAULT_SECONDS = 30;

  /** A set of public recordings, whose subjects before {@code firstHeldOut} are for development. */
  private record PublicSet(String table, String firstHeldOut, int mains, String labels) {
    String name() {
      return table.substring(0, table.indexOf('/'));
    }
  }

  private static final List<PublicSet> SETS =
      List.of(
          new PublicSet("eegmat/dataset.csv", "Subject03", 50, ""),
          new PublicSet("eegmmidb/twelve-subjects.csv", "S011", 60, ""),
          new PublicSet("siena/dataset.csv", "PN07", 50, ", otherwise: background"));

  private final Map<String, List<Boolean>> outcomes = new LinkedHashMap<>();
  private final Random random = new Random(0);

  /** Leaves out each development subject in turn, and never reads a held-out one. */
  public static final class Development extends UnfamiliarRates {
    @Override
    public String name() {
      return "unfamiliar-development";
    }

    @Override
    boolean holdsOut() {
      return false;
    }
  }

  @Override
  public String name() {
    return "unfamiliar";
  }

  boolean holdsOut() {
    return true;
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws IOException {
    for (PublicSet set : SETS) {
      List<DatasetEntry> development = recordings(context, set, false);
      TrainedModel model = train(context, set, development);
      if (holdsOut()) {
        tryOn(model, set, recordings(context, set, true), development.get(0));
      } else {
        for (String subject :
            new TreeSet<>(development.stream().map(UnfamiliarRates::subject).toList())) {
          List<DatasetEntry> others =
              development.stream().filter(each -> !subject(each).equals(subject)).toList();
          tryOn(
              train(context, set, others),
              set,
              development.stream().filter(each -> !others.contains(each)).toList(),
              others.get(0));
        }
      }
      for (PublicSet other : SETS) {
        if (!other.equals(set)) {
          for (DatasetEntry entry : recordings(context, other, holdsOut())) {
            count(
                "Flagged: " + other.name() + " on the model of " + set.name(),
                !causes(model, entry).isEmpty());
          }
        }
      }
    }
    List<ResultRow> rows = new ArrayList<>();
    outcomes.forEach(
        (work, all) -> {
          long found = all.stream().filter(each -> each).count();
          rows.add(
              ResultRow.measurement(
                  work, "%", found + " of " + all.size(), 100.0 * found / all.size()));
        });
    return rows;
  }

  private static String subject(DatasetEntry entry) {
    return String.valueOf(entry.subject());
  }

  private static List<DatasetEntry> recordings(
      BenchmarkContext context, PublicSet set, boolean heldOut) {
    return Dataset.load(List.of(context.data(set.table())), ReadOptions.NONE, warning -> {})
        .stream()
        .filter(each -> (subject(each).compareTo(set.firstHeldOut()) >= 0) == heldOut)
        .toList();
  }

  private static TrainedModel train(
      BenchmarkContext context, PublicSet set, List<DatasetEntry> recordings) throws IOException {
    String pipeline =
        """
        windows:
          w:
            channels: %s
            preprocess: [{type: resample, rate: 160}, {type: notch, frequency: %d}]
            cut: {type: sliding, length: 2s, step: 1s%s}
        features: {f: {from: w, type: line-length, log: true}}
        classifiers: {c: {from: f, type: lda}}
        """
            .formatted(SHARED, set.mains(), set.labels());
    Path file = Files.writeString(context.folder().resolve("pipeline.yaml"), pipeline);
    return Study.of(file, recordings).warnings(warning -> {}).train().withWarnings(warning -> {});
  }

  private void tryOn(
      TrainedModel model, PublicSet set, List<DatasetEntry> recordings, DatasetEntry foreign) {
    float[] foreignChannel = read(foreign, List.of(UNREAD)).samples()[0];
    for (DatasetEntry entry : recordings) {
      List<String> causes = causes(model, entry);
      count("Flagged: ordinary recordings of " + set.name(), !causes.isEmpty());
      if (!causes.isEmpty()) {
        System.err.println(
            entry.path().getFileName() + ": " + causes.size() + " times, first " + causes.get(0));
      }
      Excerpt excerpt = read(entry, SHARED);
      SimulatedFault.Material sound =
          new SimulatedFault.Material(
              SHARED,
              excerpt.rate(),
              set.mains(),
              excerpt.samples(),
              read(entry, List.of(UNREAD)).samples()[0],
              foreignChannel);
      for (SimulatedFault fault : SimulatedFault.values()) {
        count("Named: " + fault.description, names(model, sound, fault.inject(sound, random)));
      }
    }
  }

  /** Of the whole recording. */
  private static List<String> causes(TrainedModel model, DatasetEntry entry) {
    List<String> causes = new ArrayList<>();
    model.classify(List.of(entry), row -> row.unfamiliar().ifPresent(causes::add));
    return causes;
  }

  /** A fault counts as named if most windows give its cause. */
  private static boolean names(
      TrainedModel model, SimulatedFault.Material sound, SimulatedFault.Injected faulty) {
    List<Boolean> named = new ArrayList<>();
    try (SampleWriter writer =
        model.open(
            SignalInfo.of("faulty", sound.channels(), sound.rate()),
            row ->
                named.add(
                    Causes.split(row.unfamiliar().orElse(null)).stream()
                        .anyMatch(
                            cause -> faulty.titles().stream().anyMatch(cause::startsWith))))) {
      writer.write(faulty.samples());
    }
    return 2 * named.stream().filter(each -> each).count() > named.size();
  }

  private record Excerpt(double rate, float[][] samples) {}

  private static Excerpt read(DatasetEntry entry, List<String> channels) {
    try (BlockReader reader = BlockReader.open(entry, FAULT_SECONDS)) {
      Block block = Objects.requireNonNull(reader.next());
      int[] indexes = ChannelNames.match(channels, reader.source().channels());
      return new Excerpt(
          reader.source().rate(),
          Arrays.stream(indexes).mapToObj(c -> block.samples()[c]).toArray(float[][]::new));
    }
  }

  private void count(String work, boolean outcome) {
    outcomes.computeIfAbsent(work, key -> new ArrayList<>()).add(outcome);
  }
}
