package org.eegflow.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public classes, on simulated recordings. */
class PublicApiTest {
  private static final String PIPELINE =
      """
      windows:
        plain: {cut: {type: sliding, length: 1s, step: 0.25s}}
        slow: {preprocess: [{type: resample, rate: 64}], cut: {type: sliding, length: 2s}}
      features:
        a: {from: plain, type: band-power, bands: [8-13], log: true}
        b: {from: slow, type: band-power, bands: [8-13], log: true}
      classifiers:
        voting: {from: a, type: knn, k: 3, smooth: 3}
        lda: {from: b, type: lda}
      """;
  private static final SignalInfo SIGNAL =
      SignalInfo.of("live", Simulation.CHANNELS, Simulation.RATE);

  @TempDir static Path folder;
  private static Path pipeline;
  private static List<DatasetEntry> dataset;
  private static TrainedModel model;
  private static float[][] samples;
  private static DatasetEntry file;

  @BeforeAll
  static void train() throws IOException {
    pipeline = Files.writeString(folder.resolve("pipeline.yaml"), PIPELINE);
    Simulation simulation = new Simulation(folder, 6).subjects(3, 12);
    dataset = simulation.entries();
    Study.of(pipeline, dataset).train().save(folder.resolve("saved.model"));
    model = TrainedModel.load(folder.resolve("saved.model"));
    List<String> seconds = new ArrayList<>();
    new Random(1).ints(40, 0, 2).forEach(i -> seconds.add(i == 0 ? "left" : "right"));
    samples = simulation.signal("new", seconds);
    Arrays.stream(samples).forEach(row -> Arrays.fill(row, 1280, 1800, 0f));
    file = simulation.add("new", null, null, samples).entries().get(dataset.size());
  }

  private static float[][] slice(float[][] all, int from, int to) {
    return Arrays.stream(all)
        .map(row -> Arrays.copyOfRange(row, from, Math.min(to, row.length)))
        .toArray(float[][]::new);
  }

  private static List<String> lines(List<Classification> predictions) {
    return predictions.stream()
        .sorted(Comparator.comparing(Classification::classifier))
        .map(p -> List.of(p.classifier(), p.start(), p.end(), p.label(), p.scores(), p.problem()))
        .map(Object::toString)
        .toList();
  }

  private static List<Classification> classify(TrainedModel by, DatasetEntry entry) {
    List<Classification> predictions = new ArrayList<>();
    by.classify(List.of(entry), predictions::add);
    return predictions;
  }

  @Test
  void trainsTheModelThatTheCommandDoes() {
    assertThat(model.id()).isEqualTo(Runs.train(PIPELINE, dataset).id());
    assertThat(model.classes()).containsExactly("left", "right");
    assertThat(model.classifiers()).containsExactly("voting", "lda");
    assertThat(classify(model, dataset.get(1)))
        .isNotEmpty()
        .allSatisfy(
            each -> {
              assertThat(each.label()).contains("right");
              assertThat(each.scores().get("right")).isEqualTo(each.score().orElseThrow());
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 37, 128, 100_000})
  void blocksOfAnySizeGiveThePredictionsOfTheFile(int size) {
    List<Classification> live = new ArrayList<>();
    try (SampleWriter writer = model.open(SIGNAL, live::add)) {
      for (int from = 0; from < samples[0].length; from += size) {
        float[][] block = slice(samples, from, from + size);
        writer.write(block);
        Arrays.stream(block).forEach(row -> Arrays.fill(row, Float.NaN));
      }
    }

    assertThat(lines(live)).isEqualTo(lines(classify(model, file)));
    assertThat(live).anyMatch(each -> each.problem().isPresent() && each.score().isEmpty());
  }

  @Test
  void dropsRepeatsAndSpansNoGap() {
    List<Classification> live = new ArrayList<>();
    try (SampleWriter writer = model.open(SIGNAL, live::add)) {
      writer.write(slice(samples, 0, 128));
      writer.write(0, slice(samples, 0, 64));
      writer.write(slice(samples, 128, 160));
      writer.write(640, slice(samples, 640, 768));
    }

    assertThat(live).extracting(Classification::start).containsExactly(0.0, 0.25, 5.0);
    assertThat(live).extracting(Classification::segment).containsExactly(0, 0, 1);
  }

  @Test
  void cutsAtMarkedEventsAndWarnsOfThoseWithNoWindow(@TempDir Path own) throws IOException {
    String text =
        Simulation.POWER.replace("type: sliding, length: 1s", "type: events, start: 0s, end: 1s")
            + "  lda: {type: lda}\n";
    List<String> warnings = new CopyOnWriteArrayList<>();
    TrainedModel trials =
        Study.of(
                Files.writeString(own.resolve("trials.yaml"), text),
                new Simulation(own, 6).addTrials("s", 20).entries())
            .train()
            .withWarnings(warnings::add);
    List<Classification> live = new ArrayList<>();
    try (SampleWriter writer = trials.open(SIGNAL, live::add)) {
      writer.mark(new Event(2, 0, "left"));
      writer.mark(new Event(4.5, 0, "left"));
      writer.write(slice(samples, 0, 640));
    }

    assertThat(live).extracting(Classification::start).containsExactly(2.0);
    assertThat(warnings).singleElement().asString().startsWith("live: 1 event(s) got no window");
  }

  @Test
  void warnsOfAShortRecordingAndOfASubjectWithNoFit() {
    List<String> warnings = new CopyOnWriteArrayList<>();
    TrainedModel each =
        Study.of(pipeline, dataset).perSubject(true).warnings(warnings::add).train();
    warnings.clear();

    each.open(SIGNAL.withSubject("s1"), prediction -> {}).close();
    assertThat(warnings).singleElement().asString().contains("no window");
    each.open(SIGNAL, prediction -> {});
    classify(each, file);
    assertThat(warnings).filteredOn(text -> text.contains("general fit")).hasSize(2);
  }

  @Test
  void evaluatesAndReportsALeak() {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Study study = Study.of(pipeline, dataset).only(List.of("voting")).warnings(warnings::add);

    EvaluationResult strict = study.evaluate();
    EvaluationResult leaky = study.split("shuffled").evaluate();

    assertThat(strict.split()).isEqualTo("by-subject");
    assertThat(strict.toJson()).contains("\"voting\"").doesNotContain("\"lda\"");
    ClassifierScores scores = strict.classifiers().get(0);
    assertThat(scores.windows()).isEqualTo(6 * 45);
    assertThat(scores.chance()).isEqualTo(0.5);
    assertThat(scores.accuracy())
        .isGreaterThan(0.8)
        .isBetween(scores.accuracyLow(), scores.accuracyHigh());
    assertThat(leaky.warnings()).anyMatch(text -> text.contains("leak")).isSubsetOf(warnings);
  }

  @Test
  void badInputThrowsPublicExceptionsThatNameIt() throws IOException {
    Path missing = folder.resolve("missing");
    Path faulty = Files.writeString(folder.resolve("faulty.yaml"), PIPELINE.replace("knn", "nn"));
    SampleWriter writer = model.open(SIGNAL, prediction -> {});

    refuses(() -> TrainedModel.load(missing), "missing: no such file");
    refuses(() -> TrainedModel.load(pipeline), "not a model file");
    refuses(() -> model.save(missing.resolve("a.model")), "does not exist");
    refuses(() -> Study.of(missing, dataset).train(), "missing: no such file");
    refuses(() -> Study.of(faulty, dataset).evaluate(), "faulty.yaml, line 8");
    refuses(() -> Study.of(pipeline, dataset).only(List.of("svm")).train(), "svm");
    refuses(() -> Study.of(pipeline, dataset).split("random"), "by-subject");
    refuses(() -> model.open(SignalInfo.of("x", List.of("Fz"), 128), each -> {}), "C3");
    refuses(() -> model.open(SignalInfo.of("x", Simulation.CHANNELS, 100), each -> {}), "100 Hz");
    refuses(() -> writer.write(new float[2][9000]), "2 channels, not 6");
    assertThatThrownBy(() -> model.classify(missing)).isInstanceOf(RecordingException.class);
  }

  private static void refuses(Runnable call, String cause) {
    assertThatThrownBy(call::run).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
  }
}
