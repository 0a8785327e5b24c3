package org.eegflow.recordings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.FifBytes;
import org.eegflow.recordings.internal.made.Texts;
import org.eegflow.recordings.internal.made.VendorFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The variants of the clinical formats, on files made here. */
class VendorFormatsTest {
  private static final List<Segment> PAUSED = List.of(new Segment(0, 2), new Segment(10, 1));

  @TempDir Path folder;

  private Path write(String name, byte[] bytes) {
    return Contents.write(folder.resolve(name), bytes);
  }

  private static void assertCounts(float[] samples, int length, double first, double step) {
    assertThat(samples).hasSize(length);
    for (int i = 0; i < length; i++) {
      double expected = (first + i) * step;
      assertThat((double) samples[i]).isCloseTo(expected, within(1e-3 + 1e-4 * expected));
    }
  }

  private static void assertRefused(Path file, String cause, String... options) {
    assertThatThrownBy(() -> Contents.of(file, options))
        .isInstanceOf(RecordingException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("Zebedee");
  }

  private static void replace(Path file, String old, String by) throws IOException {
    Files.writeString(file, Files.readString(file).replace(old, by));
  }

  private static void cut(Path file, int bytes) throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - bytes));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void persystPausesOverMidnightAndItsCommentsFollow(int bytes) {
    Contents read =
        Contents.of(
            VendorFiles.persyst(
                folder,
                bytes,
                "[SampleTimes]|0=86395.5|10=86396.51|20=5.51|900=500|[Comments]|2.5,0.25,0,65543,a,b=c|junk"));

    assertThat(read.names()).containsExactly("C3-Ref", "C4-Ref");
    assertCounts(read.samples()[1], 30, 100, 0.5);
    assertThat(read.samplesBySegment()).containsExactly(20, 10);
    assertThat(read.segments().get(1).start()).isCloseTo(10, within(1e-6));
    assertThat(read.events()).extracting(Event::text).containsExactly("a,b=c");
    assertThat(read.events().get(0).onset()).isCloseTo(10.5, within(1e-6));
    assertThat(read.warned()).contains("1 of 2 lines").doesNotContain("Zebedee");
  }

  @ParameterizedTest
  @CsvSource({
    "Interleaved,XLTEK,another format",
    "DataType=0,DataType=4,DataType 4",
    "Ref=2,Ref=1,a number of its own",
    "Calibration,Gain,Calibration is missing"
  })
  void persystLayoutThatCannotBeFollowedIsRefused(String old, String by, String cause)
      throws IOException {
    Path layout = VendorFiles.persyst(folder, 2, "");
    replace(layout, old, by);

    assertRefused(layout, cause);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void micromedHasUnitsCutsNotesAndTriggers(int bytes) {
    Contents read = Contents.of(write("a.trc", VendorFiles.micromed(bytes)));

    assertThat(read.names()).containsExactly("C3", "ECG");
    assertCounts(read.samples()[0], 30, 0, 0.5);
    assertCounts(read.samples()[1], 30, 100, 500);
    assertThat(read.segments()).isEqualTo(PAUSED);
    assertThat(read.events())
        .containsExactly(
            new Event(0.5, 0, "7"),
            new Event(1, 0.5, "Spindle"),
            new Event(10.5, 0, "crise généralisée"));
    assertThat(read.warned()).contains("1 of 4 triggers and notes");
  }

  @ParameterizedTest
  @CsvSource({
    "175,3,header type 3",
    "150,1,compressed",
    "822,2,different rates",
    "640,9,table of electrodes"
  })
  void micromedVariantsThatAreNotReadAreNamed(int at, byte value, String cause) {
    byte[] bytes = VendorFiles.micromed(2);
    bytes[at] = value;

    assertRefused(write("a.trc", bytes), cause);
  }

  @Test
  void nihonKohdenBlocksKeepTheirPausesAndEvents() {
    Contents read = Contents.of(VendorFiles.nihonKohden(folder, 2, false));

    assertThat(read.names()).containsExactly("C4", "DC01");
    assertThat(read.channels()).extracting(Channel::type).containsExactly("", "MISC");
    assertCounts(read.samples()[0], 40, 0, 3200.0 / 32768);
    assertCounts(read.samples()[1], 40, 100, 12_002_900.0 / 32768 * 1.0003);
    assertThat(read.segments()).containsExactly(new Segment(0, 2), new Segment(60, 2));
    assertThat(read.events()).extracting(Event::onset).containsExactly(1.25, 60.0);
    assertThat(read.events())
        .extracting(Event::text)
        .containsExactly("Photic stimulation at 3 Hz", "turns left");
  }

  @Test
  void nihonKohden1200ListsItsChannelsInALaterHeader() {
    Contents read = Contents.of(VendorFiles.nihonKohden(folder, 1, true));

    assertThat(read.names()).containsExactly("LH1", "DC01");
    assertCounts(read.samples()[0], 20, 0, 3200.0 / 32768);
    assertRefused(VendorFiles.nihonKohden(folder, 2, true), "several blocks");
  }

  @Test
  void nihonKohdenSaysWhatIsMissing() throws IOException {
    Path file = VendorFiles.nihonKohden(folder, 2, false);
    Files.delete(folder.resolve("a.21E"));
    Files.delete(folder.resolve("a.LOG"));
    cut(file, 30);

    assertRefused(file, "block 2 should have 20 samples but has 15");
    Contents read = Contents.of(file, "truncated", "read");
    assertThat(read.names()).startsWith("C3");
    assertThat(read.warned()).contains("a.21E is missing", "a.LOG is missing");
    assertRefused(folder.resolve("a.PNT"), "give the .EEG file");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7})
  void egiRawOfEveryVersion(int version) throws IOException {
    Path file = write("a.raw", VendorFiles.egiRaw(version));
    Contents read = Contents.of(file);

    assertThat(read.names()).containsExactly("E1", "E2");
    assertCounts(read.samples()[1], 30, 100, version < 4 ? 0.5 : 1);
    assertThat(read.events())
        .contains(new Event(0.4, 0.2, "DIN1"), new Event(2.9, 0.1, "DIN1"))
        .hasSize(version % 2 == 0 ? 2 : 5);
    if (version % 2 == 1) {
      assertThat(read.samplesBySegment()).containsExactly(10, 10, 10);
      assertThat(read.events()).contains(new Event(1, 1, "right"));
    }
    cut(file, 1);
    assertRefused(file, "promises 30 samples but the file holds 29");
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 1_000_000_000})
  void mffHasGainsPausesPhysiologyAndEvents(long ticksPerSecond) throws IOException {
    Path mff = VendorFiles.mff(folder, ticksPerSecond);
    Contents read = Contents.of(mff);

    assertThat(read.names()).containsExactly("E1", "VREF", "ECG");
    assertCounts(read.samples()[0], 30, 0, 2);
    assertCounts(Arrays.copyOf(read.samples()[2], 29), 29, 0, 1000);
    assertThat(read.samples()[2][29]).isNaN();
    assertThat(read.segments()).isEqualTo(PAUSED);
    assertThat(read.events())
        .containsExactly(
            new Event(0.1, 0.1, "SESS"),
            new Event(10.5, 0.1, "stim", Map.of("cel#", "3", "label", "face")));
    try (Recording recording = Recordings.open(mff)) {
      assertThat(Contents.of(recording, new int[] {2, 0}).samples()[1])
          .isEqualTo(read.samples()[0]);
      assertThat(Contents.of(recording, new int[] {2}).samplesBySegment()).containsExactly(20, 10);
    }
  }

  @Test
  void segmentedMffGivesItsCategories() throws IOException {
    Path mff = VendorFiles.mff(folder, 1_000_000);
    Files.writeString(
        mff.resolve("categories.xml"),
        "<categories><cat><name>odd</name><segments><seg status='bad'><evtBegin>10200000</evtBegin></seg></segments></cat></categories>");

    assertThat(Contents.of(mff).events())
        .contains(new Event(10.2, 0, "odd", Map.of("status", "bad")));
  }

  @Test
  void mffThatDoesNotAddUpIsRefused() throws IOException {
    Path mff = VendorFiles.mff(folder, 1_000_000);
    assertRefused(mff.resolve("signal1.bin"), "give its .mff folder");
    cut(mff.resolve("signal1.bin"), 4);
    assertRefused(mff, "truncated");
    assertThat(Contents.of(mff, "truncated", "read").samples()[0]).hasSize(20);

    replace(VendorFiles.mff(folder, 1_000_000).resolve("epochs.xml"), "11000000", "12000000");
    assertRefused(mff, "epoch 2 do not fit its 10 samples");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SYSTEM 'URI'", "'Zebedee'"})
  void xmlEntitiesAreNotExpanded(String entity) throws IOException {
    Path mff = VendorFiles.mff(folder, 1_000_000);
    String uri = Files.writeString(folder.resolve("secret"), "Zebedee").toUri().toString();
    replace(
        mff.resolve("sensorLayout.xml"),
        "\n",
        "<!DOCTYPE a [<!ENTITY x " + entity.replace("URI", uri) + ">]>");
    replace(mff.resolve("sensorLayout.xml"), "VREF", "&x;");

    assertRefused(mff, "its XML is damaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 16})
  void fifHasCalibrationSkipsJoinsAndTypes(int type) {
    Contents read = Contents.of(write("a.fif.gz", Texts.gzip(FifBytes.raw(type).bytes())));

    assertThat(read.names()).containsExactly("C3", FifBytes.LONG_NAME, "STI 014");
    assertThat(read.channels()).extracting(Channel::type).containsExactly("EEG", "EOG", "TRIG");
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, true, false);
    assertCounts(read.samples()[1], 30, 100, 2);
    assertThat(read.segments()).extracting(Segment::start).containsExactly(0.0, 1.3, 10.0);
    assertThat(read.samplesBySegment()).containsExactly(13, 7, 10);
    assertThat(read.events())
        .containsExactly(new Event(0.5, 0.2, "a:b"), new Event(1.3, 0, "EDGE boundary"));
  }

  @Test
  void fifTriggersBecomeEventsOnRequest() {
    Path file = write("a.fif", new FifBytes().start(102).buffer(4, 20).bytes());

    assertThat(Contents.of(file).warned()).contains("--event-column", "STI 014");
    assertThat(Contents.of(file, "event-column", "STI 014").events())
        .containsExactly(new Event(0.2, 0, "9"));
  }

  private Path splitFif() {
    write(
        "a-1.fif",
        new FifBytes().start(102).ints(208, 160).reference(1, "Zebedee.fif").buffer(4, 30).bytes());
    return write("a.fif", FifBytes.raw(4).reference(2, "Zebedee-1.fif").bytes());
  }

  @Test
  void splitFifIsOneRecordingThoughRenamed() throws IOException {
    Path first = splitFif();

    assertCounts(Contents.of(first).samples()[0], 40, 0, 2);
    assertThat(Contents.of(first).samplesBySegment()).containsExactly(13, 7, 20);
    assertThat(Contents.of(folder.resolve("a-1.fif")).warned()).contains("give the first");
    Files.delete(folder.resolve("a-1.fif"));
    assertRefused(first, "file 2 of this split recording");
    assertRefused(write("b.fif", FifBytes.raw(4).reference(2, "b.fif").bytes()), "circle");
  }

  @Test
  void fifEpochsAreSegmentsWithTheirEvents() {
    write("a-epo-1.fif", FifBytes.epochs(-2).bytes());
    Contents read =
        Contents.of(write("a-epo.fif", FifBytes.epochs(-2).reference(2, "a-epo-1.fif").bytes()));

    assertCounts(Arrays.copyOf(read.samples()[1], 20), 20, 100, 0.5);
    assertThat(read.samplesBySegment()).containsExactly(10, 10, 10, 10);
    assertThat(read.events())
        .hasSize(4)
        .startsWith(new Event(0.2, 0, "cue:right"), new Event(1.2, 0, "5"));
    assertThat(Formats.isRecording(folder.resolve("a-epo-1.fif"))).isFalse();

    Contents late = Contents.of(write("b-epo.fif", FifBytes.epochs(3).bytes()));
    assertThat(late.events()).extracting(Event::onset).containsExactly(0.0, 1.0);
    assertThat(late.warned()).contains("do not include time 0");
  }

  @Test
  void fifWithoutRealSamplesIsRefused() throws IOException {
    assertRefused(write("a-ave.fif", new FifBytes().start(104).bytes()), "holds averages");
    assertRefused(write("a.fif", FifBytes.raw(20).bytes()), "real numbers");
    Path file = write("a.fif", FifBytes.raw(4).bytes());

    cut(file, 60);
    assertRefused(file, "truncated");
    assertThat(Contents.of(file, "truncated", "read").samples()[0]).hasSize(20);
  }

  @Test
  void folderAndTableListEachRecordingOnce() throws IOException {
    Path mff = VendorFiles.mff(folder, 1_000_000);
    List<Path> all =
        List.of(
            VendorFiles.nihonKohden(folder, 1, false),
            splitFif(),
            VendorFiles.persyst(folder, 2, ""),
            mff);
    List<String> warnings = new ArrayList<>();

    assertThat(Dataset.load(List.of(folder), ReadOptions.NONE, warnings::add))
        .extracting(DatasetEntry::path)
        .isEqualTo(all);
    assertThat(warnings).isEmpty();
    Path table =
        Files.writeString(folder.resolve("table.csv"), "path,subject,label\na.mff/,s1,x\n");
    assertThat(Dataset.load(List.of(table, mff), ReadOptions.NONE, warnings::add))
        .extracting(entry -> Contents.of(entry).format())
        .containsExactly("EGI MFF", "EGI MFF");
    assertRefused(folder.resolve("a.dat"), "give the .lay file");
  }

  @ParameterizedTest
  @CsvSource({
    "a.erd,00,Natus,EDF+",
    "a.e,00,Nicolet,EDF+",
    "a.cdt,00,Curry,read_raw_curry",
    "a.bin,4e455552414c4344,Blackrock,Neo",
    "a.nwb,894844460d0a,NWB,PyNWB",
    "a.mfz,504b0304,MFF,unzip"
  })
  void knownFormatIsNamedWithAWayToConvertIt(String name, String start, String format, String way) {
    Path file = write(name, Arrays.copyOf(HexFormat.of().parseHex(start), 300));

    assertRefused(file, format);
    assertRefused(file, way);
  }
}
