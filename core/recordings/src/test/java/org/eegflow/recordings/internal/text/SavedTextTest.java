package org.eegflow.recordings.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Saving;
import org.eegflow.recordings.internal.table.NumberParser;

/** A table gives the same result however it was saved. */
class SavedTextTest {
  private static Path folder;

  @net.jqwik.api.lifecycle.BeforeContainer
  static void makeFolder() throws IOException {
    folder = Files.createTempDirectory("saved");
    Contents.write(
        folder.resolve("Müller 1.edf"), new EdfFile(false).signal("C3", "uV", 8, i -> i).bytes(3));
  }

  @net.jqwik.api.lifecycle.AfterContainer
  static void deleteFolder() throws IOException {
    for (String name : folder.toFile().list()) {
      Files.delete(folder.resolve(name));
    }
    Files.delete(folder);
  }

  private static Path saved(String table, long seed) {
    return Contents.write(folder.resolve("table.csv"), Saving.somehow(table, seed));
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void signal(@ForAll long seed) {
    Contents read =
        Contents.of(
            saved(
                "Time (s),C3 (µV),C4 (mV),Marker\n0.00,1.5,-0.25,\n0.01,,0.5,Fuß\n0.02,1200.125,2,\n0.03,-4,0.125,\n",
                seed));
    assertThat(read.names()).containsExactly("C3", "C4");
    assertThat(read.rate()).isEqualTo(100);
    assertThat(read.samples()[0]).containsExactly(1.5f, Float.NaN, 1200.125f, -4);
    assertThat(read.samples()[1]).containsExactly(-250, 500, 2000, 125);
    assertThat(read.events()).containsExactly(new Event(0.01, 0, "Fuß"));
    assertThat(read.warned()).doesNotContain("Zebedee");
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void dataset(@ForAll long seed) {
    Path table =
        saved(
            "Path,SUBJECT,label,start,end\n.\\müller 1.EDF,,Fuß,0.5,1.25\nMüller 1.edf,s2,left hand,1.5,\n",
            seed);
    assertThat(Dataset.load(List.of(table), ReadOptions.NONE, unused -> {}))
        .extracting(
            entry -> entry.path().normalize(),
            DatasetEntry::subject,
            DatasetEntry::label,
            DatasetEntry::start,
            DatasetEntry::end)
        .containsExactly(
            tuple(folder.resolve("Müller 1.edf"), null, "Fuß", 0.5, 1.25),
            tuple(
                folder.resolve("Müller 1.edf"), "s2", "left hand", 1.5, Double.POSITIVE_INFINITY));
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void events(@ForAll long seed) {
    Path table = saved("Onset,Duration,Trial Type\n0.5,,Fuß\n1.125,0.25,left hand\n", seed);
    assertThat(Contents.of(folder.resolve("Müller 1.edf"), "events", table.toString()).events())
        .containsExactly(new Event(0.5, 0, "Fuß"), new Event(1.125, 0.25, "left hand"));
  }

  @Property(tries = 2000, seed = "4")
  void numbersParseAsJavaParsesThem(
      @ForAll long digits,
      @ForAll @net.jqwik.api.constraints.IntRange(min = -30, max = 40) int scale) {
    BigDecimal number = BigDecimal.valueOf(digits, scale);
    for (String text : List.of(number.toString(), number.toPlainString())) {
      assertThat(new NumberParser(',').parse(text.replace('.', ',')))
          .isCloseTo(number.doubleValue(), within(2 * Math.ulp(number.doubleValue())));
    }
  }
}
