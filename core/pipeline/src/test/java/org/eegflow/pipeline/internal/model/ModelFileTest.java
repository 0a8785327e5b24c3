package org.eegflow.pipeline.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.internal.AtomicFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final String PIPELINE =
      """
      # Gehirnströme
      windows:
        second: {preprocess: [{type: butterworth, low: 4}], cut: {type: sliding, length: 1s}}
      features:
        csp: {prepare: [{type: noisy-channels}], type: csp, filters: 2}
      classifiers:
        svm: {type: svm, c: 1, smooth: 2}
        knn: {type: knn}
      """;

  @TempDir static Path folder;
  private static List<DatasetEntry> dataset;
  private static Model model;
  private static byte[] bytes;

  @BeforeAll
  static void train() throws IOException {
    dataset = new Simulation(folder, 2).subjects(2, 4).entries();
    model = Runs.train(PIPELINE, dataset);
    ModelFile.write(model, folder.resolve("good.model"));
    bytes = Files.readAllBytes(folder.resolve("good.model"));
  }

  @Test
  void aModelReadBackPredictsTheSameAndIsWrittenTheSame() throws IOException {
    Model read = ModelFile.read(folder.resolve("good.model"));
    assertThat(read.id()).isEqualTo(model.id());
    assertThat(read.pipeline()).isEqualTo(PIPELINE);
    assertThat(read.trainingSubjects()).containsExactly("s0", "s1");
    assertThat(Runs.lines(read, dataset)).hasSize(32).isEqualTo(Runs.lines(model, dataset));
    ModelFile.write(read, folder.resolve("again.model"));
    assertThat(folder.resolve("again.model")).hasBinaryContent(bytes);
  }

  @Test
  void anIdFollowsTheSettingsTheFitAndTheUpstreamStage() {
    assertThat(sharedStages(Runs.train(PIPELINE.replace("# Gehirnströme", ""), dataset)))
        .containsExactly("second", "csp", "svm", "knn");
    assertThat(sharedStages(Runs.train(PIPELINE.replace("c: 1", "c: 2"), dataset)))
        .containsExactly("second", "csp", "knn");
    assertThat(sharedStages(Runs.train(PIPELINE, dataset.subList(0, 2)))).containsExactly("second");
    assertThat(sharedStages(Runs.train(PIPELINE.replace("low: 4", "low: 5"), dataset))).isEmpty();
  }

  @Test
  void anyChangedByteOrCutIsRefusedByName() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      int at = i < 60 ? i : random.nextInt(bytes.length);
      byte[] changed = bytes.clone();
      changed[at] ^= (byte) (1 << random.nextInt(8));
      assertRefused(changed, at < 8 ? "not a model file" : "damaged or cut short");
      assertRefused(Arrays.copyOf(bytes, at), at < 8 ? "not a model file" : "damaged or cut short");
    }
  }

  @Test
  void aLaterVersionIsNamed() {
    assertRefused(resealed(8, 2), "format version 2");
  }

  @Test
  void falseLengthsUnderATrueChecksumAreRefused() {
    assertRefused(resealed(12, Integer.MAX_VALUE), "damaged");
    assertRefused(resealed(16, Integer.MAX_VALUE), "damaged");
    assertRefused(resealed(16, -1), "damaged");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path empty) throws IOException {
    Path file = Files.writeString(empty.resolve("old.model"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(bytes);
                      throw new IOException("No space left on device");
                    }))
        .hasMessage(file + ": cannot be written: No space left on device");
    assertThat(file).hasContent("old");
    assertThat(empty.toFile().list()).containsExactly("old.model");
  }

  private static List<String> sharedStages(Model other) {
    List<String> ids = model.stages().stream().map(stage -> stage.info().id()).toList();
    return other.stages().stream()
        .map(Stage::info)
        .filter(info -> ids.contains(info.id()))
        .map(StageInfo::name)
        .toList();
  }

  private static byte[] resealed(int at, int value) {
    byte[] body = Arrays.copyOf(bytes, bytes.length - Digest.LENGTH);
    ByteBuffer.wrap(body).putInt(at, value);
    return ByteBuffer.allocate(bytes.length).put(body).put(Digest.start().digest(body)).array();
  }

  private static void assertRefused(byte[] content, String message) {
    Path file = folder.resolve("bad.model");
    assertThatThrownBy(() -> ModelFile.read(Files.write(file, content)))
        .isInstanceOf(PipelineException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(message);
  }
}
