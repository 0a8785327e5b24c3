package org.eegflow.testing.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.opentest4j.TestAbortedException;

/** Finds the public recordings named by {@code EEGFLOW_TEST_DATA}, or skips the test. */
public final class TestData {
  private static final String VARIABLE = "EEGFLOW_TEST_DATA";
  private static final String FIRST_RELEASE = "EEGFLOW_FIRST_RELEASE";

  private TestData() {}

  /** A file of a study, such as {@code eegmat/dataset.csv}. */
  public static Path data(String relative) {
    return find("data", relative);
  }

  /** A sample of a file format, such as {@code edf/test.edf}. */
  public static Path format(String relative) {
    return find("formats", relative);
  }

  /** A recording of a clinical or lab system, such as {@code egi/paused.mff}. */
  public static Path vendor(String relative) {
    return find("vendors", relative);
  }

  /** One entry of the values computed independently with NumPy and SciPy. */
  public static JsonNode reference(String entry) {
    return referenceFile("values.json").required(entry);
  }

  /** A file of values that other libraries computed. */
  public static JsonNode referenceFile(String name) {
    try {
      return new ObjectMapper().readTree(find("reference", name).toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file of this repository, such as {@code examples/mental-tasks.yaml}. */
  public static Path project(String relative) {
    return Path.of(System.getProperty("eegflow.root", "..")).resolve(relative);
  }

  /**
   * The folder with the first release's {@code eegflow} launcher, which {@code
   * EEGFLOW_FIRST_RELEASE} names. The value {@code none} skips the test even with {@code CI=true}.
   */
  public static Path firstRelease() {
    String setting = System.getenv().getOrDefault(FIRST_RELEASE, "");
    if (setting.equals("none")) {
      skip(FIRST_RELEASE + " says that the first release cannot be built here");
    }
    require(!setting.isBlank(), FIRST_RELEASE + " is not set; .ci/first-release prints its value");
    Path home = project(setting).toAbsolutePath().normalize();
    require(Files.isExecutable(home.resolve("eegflow")), home + " holds no eegflow launcher");
    return home;
  }

  /** Skips the test and says why. With {@code CI=true} it fails instead. */
  public static void require(boolean present, String whatIsMissing) {
    if (present) {
      return;
    }
    if ("true".equalsIgnoreCase(System.getenv("CI"))) {
      throw new AssertionError("CI may not skip this test: " + whatIsMissing);
    }
    skip(whatIsMissing);
  }

  private static void skip(String whatIsMissing) {
    System.err.println("Skipped: " + whatIsMissing);
    throw new TestAbortedException(whatIsMissing);
  }

  private static Path find(String folder, String relative) {
    String setting = System.getenv().getOrDefault(VARIABLE, "");
    require(!setting.isBlank(), VARIABLE + " does not name the folder of public recordings");
    Path root = project(setting).toAbsolutePath().normalize();
    Path file = root.resolve(folder).resolve(relative);
    if (!Files.exists(file) && root.endsWith("data")) {
      file = root.resolveSibling(folder).resolve(relative);
    }
    require(Files.exists(file), file + " is missing");
    return file;
  }
}
