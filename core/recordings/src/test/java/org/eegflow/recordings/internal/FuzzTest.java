package org.eegflow.recordings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.eegflow.recordings.internal.made.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The long run of the tests on damaged files, which {@code .ci/fuzz} starts. */
@EnabledIfSystemProperty(named = "eegflow.fuzz.seconds", matches = "\\d+")
class FuzzTest {
  @Test
  void everyReaderSurvives() throws IOException {
    Map<Enum<?>, Damage.Writer> writers = new LinkedHashMap<>();
    for (DamagedFilesTest.Kind kind : DamagedFilesTest.Kind.values()) {
      writers.put(kind, (folder, random) -> DamagedFilesTest.write(kind, folder, random));
    }
    for (DamagedTextAndMatTest.Kind kind : DamagedTextAndMatTest.Kind.values()) {
      writers.put(kind, (folder, random) -> DamagedTextAndMatTest.write(kind, folder, random));
    }
    for (DamagedVendorFilesTest.Kind kind : DamagedVendorFilesTest.Kind.values()) {
      writers.put(kind, (folder, random) -> DamagedVendorFilesTest.write(kind, folder, random));
    }
    for (DamagedAnnotationsTest.Kind kind : DamagedAnnotationsTest.Kind.values()) {
      writers.put(kind, (folder, random) -> DamagedAnnotationsTest.write(kind, folder, random));
    }
    long first = Long.getLong("eegflow.fuzz.seed", 1);
    long end =
        System.nanoTime() + Duration.ofSeconds(Long.getLong("eegflow.fuzz.seconds")).toNanos();
    Map<String, String> failures = new TreeMap<>();
    long seed = first;
    do {
      for (Map.Entry<Enum<?>, Damage.Writer> writer : writers.entrySet()) {
        try {
          Damage.isSurvived(seed, writer.getValue());
        } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
          failures.putIfAbsent(writer.getKey() + " at " + place(e), "seed " + seed + ": " + e);
        }
      }
      seed++;
    } while (System.nanoTime() < end);
    System.out.printf("Seeds %d to %d on %d kinds of file%n", first, seed - 1, writers.size());
    failures.forEach((place, failure) -> System.out.println(place + ", " + failure));

    assertThat(failures.keySet()).isEmpty();
  }

  private static String place(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.eegflow"))
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .findFirst()
        .orElse("an unknown place");
  }
}
