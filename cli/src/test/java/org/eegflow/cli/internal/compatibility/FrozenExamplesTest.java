package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.eegflow.cli.internal.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The first release's example pipelines, on the least simulated data that each can be fitted to.
 */
class FrozenExamplesTest {
  private static final int RATE = 200;
  private static final int RECORDINGS = 6;
  private static final String TEN_TWENTY =
      "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2";
  private static final String MOTOR =
      "FC5 FC3 FC1 FC2 FC4 FC6 C5 C3 C1 Cz C2 C4 C6 CP5 CP3 CP1 CP2 CP4 CP6";
  private static final String SIX = "C3 C4 P3 P4 O1 O2";

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "alcoholism, 1, '', " + TEN_TWENTY,
    "epilepsy, 4, '', Cz",
    "left-right, 7, T1 T2, " + MOTOR,
    "mental-tasks, 3, '', " + SIX,
    "motor-imagery, 4, '', C3 Cz C4",
    "stimulus-presence, 7, square square, " + SIX,
    "stimulus-type, 7, 1 2, TP9 AF7 AF8 TP10",
    "workload, 5, '', " + SIX
  })
  void everyClassifierIsTrainedAndPredicts(
      String example, int seconds, String events, String channels) throws IOException {
    String name = "examples/" + example + ".yaml";
    Path dataset = dataset(seconds, events, channels);
    Path model = folder.resolve("example.model");

    Cli.output("train", Frozen.file(name), dataset, "--out", model);

    assertThat(Frozen.rows(Cli.output("predict", model, dataset)))
        .map(row -> row.split(",", -1))
        .filteredOn(cells -> !cells[4].isEmpty())
        .map(cells -> cells[1])
        .hasSameElementsAs(classifiers(name));
  }

  @Test
  void anExampleIsEvaluated() throws IOException {
    String name = "examples/mental-tasks.yaml";

    assertThat(Cli.output("evaluate", Frozen.file(name), dataset(3, "", SIX)))
        .contains(classifiers(name));
  }

  private static List<String> classifiers(String pipeline) throws IOException {
    String section = Frozen.text(pipeline).split("(?m)^classifiers:")[1];
    return Pattern.compile("(?m)^  ([\\w-]+):")
        .matcher(section)
        .results()
        .map(name -> name.group(1))
        .toList();
  }

  /** Recordings of two classes in turn; or, with events, of one event at 1 s and one at 2.5 s. */
  private Path dataset(int seconds, String events, String channels) throws IOException {
    boolean cued = !events.isEmpty();
    if (cued) {
      Files.writeString(
          folder.resolve("events.tsv"),
          "onset\tduration\ttrial_type\n1\t0\t%s\n2.5\t0\t%s\n"
              .formatted((Object[]) events.split(" ")));
    }
    StringBuilder table = new StringBuilder("path,rate," + (cued ? "events\n" : "label\n"));
    for (int n = 0; n < RECORDINGS; n++) {
      Files.writeString(folder.resolve(n + ".csv"), samples(n, seconds, channels.split(" ")));
      String label = n % 2 == 0 ? "slow" : "fast";
      table.append("%s.csv,%s,%s\n".formatted(n, RATE, cued ? "events.tsv" : label));
    }
    return Files.writeString(folder.resolve("dataset.csv"), table);
  }

  private static String samples(int recording, int seconds, String[] channels) {
    Random random = new Random(recording);
    double hertz = recording % 2 == 0 ? 10 : 22;
    StringBuilder text = new StringBuilder(String.join(",", channels)).append('\n');
    for (int i = 0; i < seconds * RATE; i++) {
      for (int channel = 0; channel < channels.length; channel++) {
        double rhythm = 20 * StrictMath.sin(2 * Math.PI * hertz * i / RATE + channel);
        text.append(Math.round(rhythm + 10 * random.nextGaussian()));
        text.append(channel == channels.length - 1 ? '\n' : ',');
      }
    }
    return text.toString();
  }
}
