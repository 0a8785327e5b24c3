package org.eegflow.recordings.internal.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.eegflow.recordings.internal.made.MatFiles.cell;
import static org.eegflow.recordings.internal.made.MatFiles.counting;
import static org.eegflow.recordings.internal.made.MatFiles.eeglab;
import static org.eegflow.recordings.internal.made.MatFiles.struct;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.MatFiles;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

class MatlabFormatTest {
  @TempDir Path folder;

  private Contents read(byte[] bytes, String... options) {
    return Contents.of(Contents.write(folder.resolve("a.set"), bytes), options);
  }

  private Contents read(Struct variables, String... options) {
    return read(MatFiles.bytes(variables), options);
  }

  private static void assertIsTheMadeDataset(Contents read) {
    assertThat(read.channels())
        .containsExactly(new Channel("C3", "uV", 100, 10), new Channel("C4", "uV", 100, 10));
    assertThat(read.samples()[1]).containsExactly(1, 3, 5, 7, 9, 11, 13, 15, 17, 19);
    assertThat(read.events())
        .containsExactly(
            new Event(0.01, 0.03, "7", Map.of("position", "left")),
            new Event(0.055, 0, "boundary"));
    assertThat(read.samplesBySegment()).containsExactly(6, 4);
  }

  @ParameterizedTest
  @CsvSource({"true, true, true", "true, false, false", "false, true, false", "false, false, true"})
  void eeglabIsReadInBothLayoutsPackedOrNotInEitherByteOrder(
      boolean nested, boolean packed, boolean little) {
    Struct eeg = eeglab(counting(2, 10));
    assertIsTheMadeDataset(
        read(
            MatFiles.bytes(
                nested ? struct("EEG", eeg) : eeg,
                packed,
                little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void version73GivesTheSameDatasetGzippedOrNot(boolean gzipped) {
    byte[] bytes = MatFiles.version73("eeglab.set");
    assertIsTheMadeDataset(read(gzipped ? Texts.gzip(bytes) : bytes));
  }

  @Test
  void largeChunkedMatrixOfVersion73IsReadInOrder() {
    Contents read = read(MatFiles.version73("long.mat"));
    assertThat(read.channels())
        .extracting(Channel::samples)
        .containsExactly(750_001L, 750_001L, 750_001L);
    assertThat(IntStream.range(0, 750_001).filter(i -> read.samples()[2][i] != 200 + i / 10_000))
        .isEmpty();
  }

  @Test
  void dataFileIsSoughtOnlyInTheDatasetsFolder() throws IOException {
    Path set =
        Contents.write(
            Files.createDirectory(folder.resolve("in")).resolve("a.set"),
            MatFiles.bytes(eeglab("../b.fdt")));
    Contents.write(folder.resolve("b.fdt"), MatFiles.floats(20));
    assertThatThrownBy(() -> Contents.of(set)).hasMessageContaining("not in its folder");
    Contents.write(set.resolveSibling("a.fdt"), MatFiles.floats(20));
    assertIsTheMadeDataset(Contents.of(set));
    assertThat(Contents.of(set).warned()).contains("using a.fdt");
  }

  @Test
  void shortDataFileIsRefusedUnlessTheUserAsks() {
    Contents.write(folder.resolve("a.fdt"), MatFiles.floats(13));
    assertThatThrownBy(() -> read(eeglab("a.fdt"))).hasMessageContaining("promises 10 samples");
    assertThat(read(eeglab("a.fdt"), "truncated", "read").samples()[0]).hasSize(6);
  }

  @Test
  void epochsAreSegments() {
    Struct eeg =
        eeglab(counting(2, 10, 3)).set("trials", Mat5.newScalar(3)).set("event", Mat5.EMPTY_MATRIX);
    Contents read = read(eeg);
    assertThat(read.samplesBySegment()).containsExactly(10, 10, 10);
    assertThat(read.samples()[0][10]).isEqualTo(20);
  }

  @Test
  void oddChannelListCostsOnlyAWarning() {
    Contents read = read(eeglab(counting(2, 10)).set("chanlocs", struct("labels", "C3")));
    assertThat(read.names()).containsExactly("EEG 000", "EEG 001");
    assertThat(read.warned()).contains("chanlocs names 1 channels of 2");
  }

  @Test
  void matrixTakesRateNamesAndUnitFromItsNeighboursEitherWayRound() {
    Contents wide =
        read(
            struct(
                "x",
                counting(2, 10),
                "Fs",
                128,
                "chan_names",
                cell("C3", "C4"),
                "unit",
                "mV",
                "t",
                counting(1, 10)));
    assertThat(wide.channels().get(1)).isEqualTo(new Channel("C4", "uV", 128, 10));
    assertThat(wide.samples()[1]).startsWith(1000, 3000);
    Contents tall = read(struct("x", counting(10, 2)), "rate", "50");
    assertThat(tall.samples()[1]).startsWith(10, 11);
    assertThat(tall.warned()).contains("--orientation", "--unit");
  }

  @Test
  void thirdDimensionCountsTrials() {
    Contents read = read(struct("x", counting(10, 2, 3)), "rate", "50");
    assertThat(read.samplesBySegment()).containsExactly(10, 10, 10);
    assertThat(read.samples()[1][10]).isEqualTo(30);
  }

  @Test
  void whatAMatFileLeavesOpenNamesItsOption() {
    assertThatThrownBy(() -> read(struct("x", counting(2, 10)))).hasMessageContaining("--rate");
    assertThatThrownBy(() -> read(struct("x", counting(4, 6), "fs", 9)))
        .hasMessageContaining("--orientation");
    Struct runs =
        struct(
            "run",
            cell(struct("X", counting(20, 2), "fs", 100), struct("X", counting(30, 2), "fs", 200)));
    assertThatThrownBy(() -> read(runs)).hasMessageContaining("--variable: 'run{2}.X' (30x2)");
    assertThat(read(runs, "variable", "run{2}.X").segments()).containsExactly(new Segment(0, 0.15));
  }

  @Test
  void version4IsRead() {
    Contents read = read(MatFiles.version4());
    assertThat(read.rate()).isEqualTo(360);
    assertThat(read.samples()[1]).hasSize(10).startsWith(-1000, -3000);
  }

  @Test
  void keirnAndAunonsFileIsADatasetOfTrialsUnderAnyName() {
    Path file = Contents.write(folder.resolve("eegdata"), MatFiles.bytes(MatFiles.keirnAunon()));
    List<DatasetEntry> trials = Dataset.load(List.of(file), ReadOptions.NONE, unused -> {});
    assertThat(trials)
        .extracting(DatasetEntry::subject, DatasetEntry::label)
        .containsExactly(tuple("subject 1", "baseline"), tuple("subject 2", "rotation"));
    Contents second = Contents.of(trials.get(1));
    assertThat(second.names()).containsExactly("C3", "C4", "P3", "P4", "O1", "O2", "EOG");
    assertThat(second.samples()[6]).hasSize(30).startsWith(6, 13);
    assertThat(second.warned()).contains("250 Hz");
    assertThat(Contents.of(file).samplesBySegment()).containsExactly(30, 30);
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    Object value = 1;
    for (int depth = 0; depth <= Limits.NESTING; depth++) {
      value = cell(value);
    }
    Struct deep = struct("x", value);
    assertThatThrownBy(() -> read(deep)).hasMessageContaining("nested deeper than the limit");
  }

  @Test
  void arrayThatClaimsMoreThanItHoldsIsRefused() {
    byte[] bytes = MatFiles.bytes(struct("x", counting(2, 10)), false, ByteOrder.LITTLE_ENDIAN);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(164, Integer.MAX_VALUE);
    assertThatThrownBy(() -> read(bytes))
        .hasMessageContaining("[2, 2147483647] numbers has 160 bytes");
  }
}
