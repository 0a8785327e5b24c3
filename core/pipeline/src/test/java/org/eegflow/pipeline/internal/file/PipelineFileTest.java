package org.eegflow.pipeline.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PipelineFileTest {
  private static final String GOOD =
      """
      windows:
        sliding:
          channels: [C3, C4] # über dem Motorkortex
          cut: {type: sliding, length: 2s, step: 0.2s}
      features:
        psd: {from: sliding, type: psd-distribution}
      classifiers:
        knn: {from: psd, type: knn, k: 5}
        svm: {from: psd, type: svm, c: [1, 10]}
        best: {type: select, candidates: [knn, {from: psd, type: lda}]}
      """;

  @TempDir Path folder;

  static Stream<Arguments> slips() {
    return Stream.of(
        arguments(
            "features:", "feature:", 5, "unknown key 'feature'; choose from: windows, features"),
        arguments("channels:", "chanels:", 3, "channels"),
        arguments("type: sliding", "type: slide", 4, "events, sliding, whole"),
        arguments("2s,", "2 parsecs,", 4, "length"),
        arguments("2s,", "-2s,", 4, "length"),
        arguments("2s,", "[1s, 2s],", 2, "a list cannot be tuned here"),
        arguments("    cut: {type: sliding, length: 2s, step: 0.2s}\n", "", 2, "cut"),
        arguments("from: sliding", "from: slide", 6, "choose from: sliding"),
        arguments("psd-distribution", "psd", 6, "psd-distribution, psd-image"),
        arguments("type: knn, ", "", 8, "'type' is missing"),
        arguments("k: 5", "kk: 5", 8, "unknown key 'kk'; choose from: k, distance"),
        arguments("k: 5", "k: five", 8, "whole number"),
        arguments("k: 5", "k: 0", 8, "whole number"),
        arguments("k: 5", "k: ", 8, "whole number"),
        arguments("k: 5", "k: []", 8, "'k'"),
        arguments("k: 5", "k: 5, K: 7", 8, "given twice"),
        arguments("k: 5", "k: *five", 8, "names no earlier anchor"),
        arguments("k: 5", "k: 5, metric: auc", 8, "has no effect"),
        arguments("k: 5}", "k: 5", 9, "from line 8"),
        arguments("k: 5", "k: \u00075", 8, "U+0007"),
        arguments("  svm:", "  knn:", 9, "given twice, first on line 8"),
        arguments("  svm:", "  KNN:", 9, "given twice"),
        arguments("  svm:", "  my svm:", 9, "the name 'my svm'"),
        arguments("  svm:", "\tsvm:", 9, "tab"),
        arguments("[1, 10]", "[0,5, 1,5]", 9, "decimal"),
        arguments("[knn,", "[kn,", 10, "unknown candidate 'kn'; choose from: knn, svm"),
        arguments("[knn, {from: psd, type: lda}]", "[]", 10, "'candidates' must list"),
        arguments("{from: psd, type: lda}", "{type: select}", 10, "cannot be a candidate"),
        arguments("windows:", "version: 2\nwindows:", 1, "this release reads version 1"),
        arguments("classifiers:", "---\nclassifiers:", 8, "second document"));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aSlipIsNamedWithItsLine(String right, String wrong, int line, String message) {
    assertThatThrownBy(() -> Simulation.pipeline(GOOD.replace(right, wrong)))
        .isInstanceOf(PipelineException.class)
        .hasMessageStartingWith("test.yaml, line " + line + ": ")
        .hasMessageContaining(message);
  }

  static Stream<Arguments> spellings() {
    return Stream.of(
        arguments("\n", "\r\n"),
        arguments("\n", "\r"),
        arguments("\n", " \t\n\n"),
        arguments(" ", "\u00a0"),
        arguments(": ", ":\t"),
        arguments("k: 5", "k:5"),
        arguments("k: 5", "K: '5'"),
        arguments("k: 5", "<<: {k: 5}"),
        arguments("0.2s", "0,2s"),
        arguments("0.2s", "200 ms"),
        arguments("type: psd-distribution", "Type: PSD_Distribution"),
        arguments("from: psd, ", ""),
        arguments("    cut:", "    preprocess:\n    cut:"),
        arguments("windows:", "---\nversion: 1\nwindows:"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void otherSpellingsMeanTheSame(String usual, String other) {
    assertThat(meaning(Simulation.pipeline(GOOD.replace(usual, other))))
        .isEqualTo(meaning(Simulation.pipeline(GOOD)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void filesFromAnyEditorAreRead(String encoding, boolean marked) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"), (marked ? "\ufeff" : "") + GOOD, Charset.forName(encoding));
    assertThat(PipelineFile.read(file, warning -> {}).text()).isEqualTo(GOOD);
  }

  @Test
  void listsInFeaturesAndClassifiersAreTunedTogether() {
    Pipeline pipeline =
        Simulation.pipeline(GOOD.replace("psd-distribution", "psd-distribution, bands: [6, 12]"));
    assertThat(pipeline.classifiers(List.of("svm")).get(0).candidates())
        .extracting(Candidate::title)
        .containsExactly(
            "bands: 6, c: 1", "bands: 6, c: 10", "bands: 12, c: 1", "bands: 12, c: 10");
  }

  @Test
  void aSelectNeedsCandidatesThatAreCutAlike() {
    String text =
        GOOD.replace(
                "features:",
                "  whole: {cut: {type: whole}}\nfeatures:\n  hjorth: {from: whole, type: hjorth}")
            .replace("psd, type: lda", "hjorth, type: lda");
    assertThatThrownBy(() -> Simulation.pipeline(text)).hasMessageContaining("need the same cut");
  }

  @Test
  void aSmallFileCannotUnfoldIntoAHugeOne() {
    StringBuilder text = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 12; i++) {
      text.append(
          "a%d: &a%d [%s]\n"
              .formatted(i, i, String.join(", ", Collections.nCopies(8, "*a" + (i - 1)))));
    }
    assertThatThrownBy(() -> Simulation.pipeline(text.toString()))
        .hasMessageContaining("counting aliases");
    assertThatThrownBy(() -> Simulation.pipeline("[".repeat(10_000)))
        .isInstanceOf(PipelineException.class);
  }

  @Test
  void randomEditsGiveAPipelineOrAMessageAndNeverACrash() {
    Random random = new Random(1);
    String marks = "{}[]:,-#&*!|>'\"? \n0a";
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      int at = random.nextInt(GOOD.length());
      String text =
          new StringBuilder(GOOD)
              .replace(
                  at,
                  at + random.nextInt(8),
                  String.valueOf(marks.charAt(random.nextInt(marks.length()))))
              .toString();
      try {
        Simulation.pipeline(text);
      } catch (PipelineException e) {
        assertThat(e).hasMessageStartingWith("test.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 999);
  }

  private static List<String> meaning(Pipeline pipeline) {
    return pipeline.classifiers().stream()
        .flatMap(entry -> entry.candidates().stream())
        .map(each -> each.key() + each.features().windows().settings().toValue().show())
        .toList();
  }
}
