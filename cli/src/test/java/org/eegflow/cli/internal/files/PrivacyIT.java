package org.eegflow.cli.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.header.Header;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Takes recordings whose headers name a patient, and whose names and labels look like formulas,
 * through every command that writes something.
 */
class PrivacyIT {
  private static final String PATIENT = "MRN-7734 F 02-AUG-1951 Quixote_Zebedee";
  private static final String[] SECRETS = {"MRN-7734", "AUG-1951", "Quixote", "Zebedee"};
  private static final String FORMULA = "=1+1";
  private static final int RATE = 128;
  private static final String PIPELINE =
      """
      windows:
        each: {cut: {type: sliding, length: 1s}}
      features:
        length: {from: each, type: line-length}
      classifiers:
        bayes: {from: length, type: naive-bayes}
      """;

  /** What was printed, logged, written and sent, by where it was found. */
  private static final Map<String, String> OUTPUTS = new LinkedHashMap<>();

  private static final Map<String, String> TABLES = new LinkedHashMap<>();

  @TempDir static Path in;
  @TempDir static Path out;

  @BeforeAll
  static void useEverything() throws Exception {
    Path dataset = writeDataset();
    Path model = out.resolve("a.model");
    KafkaAccess kafka = TestBroker.fresh();
    study(dataset, model);
    refuse(model);
    stream(dataset, model, kafka);
    readTopics(kafka);
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = out.relativize(file).toString();
        OUTPUTS.put(name, Files.readString(file, ISO_8859_1));
        if (name.endsWith(".csv")) {
          TABLES.put(name, Files.readString(file));
        }
      }
    }
  }

  @Test
  void noNameOrBirthDateReachesATopicALogOrAReport() throws IOException {
    assertThat(Files.readString(in.resolve("0.edf"), ISO_8859_1)).contains(SECRETS);
    // Control: the same search finds the text that should be in the outputs.
    for (String place :
        List.of(
            TopicNames.DEFAULT.samples(),
            "eeg.windows.each",
            "eeg.features.length",
            TopicNames.DEFAULT.predictions(),
            "report.html")) {
      assertThat(OUTPUTS.get(place)).as(place).contains(FORMULA);
    }
    assertThat(OUTPUTS.get("log")).contains("DEBUG", "'=2+0,bayes,0,1,'" + FORMULA);
    assertThat(OUTPUTS.get(TopicNames.DEFAULT.deadLetters())).contains("misfit.edf");

    OUTPUTS.forEach((place, text) -> assertThat(text).as(place).doesNotContain(SECRETS));
  }

  @Test
  void aFormulaStaysTextInEveryTable() {
    assertThat(TABLES)
        .containsOnlyKeys(
            "features", "predict", "tail", "dashboard", "outcomes.csv", "archive/dataset.csv");
    TABLES.forEach(
        (table, text) ->
            assertThat(
                    CsvReader.builder().ofCsvRecord(text).stream()
                        .flatMap(row -> row.getFields().stream()))
                .as(table)
                .contains("'" + (table.equals("features") ? "=2+0" : FORMULA))
                .noneMatch(cell -> cell.matches("(?s)[-+=@].*") && !cell.matches("-[\\d.E-]+")));
  }

  @Test
  void anArchivesTableGivesItsLabelsBack() {
    assertThat(
            Dataset.load(
                List.of(out.resolve("archive/dataset.csv")), ReadOptions.NONE, warning -> {}))
        .extracting(DatasetEntry::label)
        .contains(FORMULA, "@rest");
  }

  private static void study(Path dataset, Path model) throws IOException {
    Path pipeline = Files.writeString(in.resolve("pipeline.yaml"), PIPELINE);
    run(0, "inspect", in.resolve("0.edf"));
    run(0, "inspect", in.resolve("0.edf"), "--json");
    run(
        0,
        "evaluate",
        pipeline,
        dataset,
        "--report",
        out.resolve("report.html"),
        "--predictions",
        out.resolve("outcomes.csv"));
    run(0, "evaluate", pipeline, dataset, "--json");
    run(0, "train", pipeline, dataset, "--out", model);
    TABLES.put("features", run(0, "features", model, dataset));
    TABLES.put("predict", run(0, "predict", model, dataset));
  }

  /** In a misaligned header the name lands in other fields, which an error message might quote. */
  private static void refuse(Path model) throws IOException {
    byte[] whole = Files.readAllBytes(in.resolve("0.edf"));
    byte[] slipped = whole.clone();
    System.arraycopy(whole, 8, slipped, 224, 32);
    for (byte[] damaged : List.of(slipped, Arrays.copyOf(whole, 100), Arrays.copyOf(whole, 2000))) {
      run(2, "predict", model, Files.write(in.resolve("damaged.edf"), damaged));
    }
  }

  private static void stream(Path dataset, Path model, KafkaAccess kafka) throws Exception {
    run(0, "deploy", model, "--kafka", kafka);
    List<ServiceRoutes> services = new ArrayList<>(Services.stages(StageSettings.ALL));
    services.add(new DashboardRoutes());
    try (ServiceHost host =
            ServiceHost.start("privacy", kafka, HttpSettings.loopback(0), services);
        Admin admin = kafka.admin()) {
      Path misfit = writeEdf("misfit.edf", "O1", 10);
      run(0, "replay", dataset, misfit, "--kafka", kafka, "--speed", "max");
      await()
          .atMost(Duration.ofMinutes(3))
          .until(new Drain(admin, Catalog.read(kafka).stages())::isDone);
      long rows = TABLES.get("predict").lines().count();
      TABLES.put(
          "dashboard",
          await()
              .atMost(Duration.ofMinutes(3))
              .until(
                  () -> get(host.url(), "/api/predictions?format=csv"),
                  csv -> csv.lines().count() == rows));
    }
    TABLES.put("tail", run(0, "tail", "--kafka", kafka, "--from-start", "--idle", "200ms"));
    run(0, "archive", "--kafka", kafka, "--out", out.resolve("archive"), "--edf");
    // A process of its own, so that the log is a user's, with the libraries' lines in it.
    try (Program run =
        Program.eegflow(in, Map.of(), "run", model, dataset, "--kafka", kafka, "--verbose")) {
      assertThat(run.exitCode()).as(run::output).isZero();
      OUTPUTS.put("log", run.output());
    }
  }

  private static void readTopics(KafkaAccess kafka) throws Exception {
    try (Admin admin = kafka.admin()) {
      for (String topic : admin.listTopics().names().get()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Subscription records = Subscription.fromStart(kafka, topic)) {
          records.readToEnd(
              record ->
                  Stream.concat(
                          Stream.of(record.key(), record.value()),
                          Stream.of(record.headers().toArray()).map(Header::value))
                      .filter(Objects::nonNull)
                      .forEach(bytes::writeBytes));
        }
        OUTPUTS.put(topic, bytes.toString(ISO_8859_1));
      }
    }
  }

  private static String get(String base, String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(base).resolve(path)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private static String run(int exit, Object... command) {
    Cli result = Cli.run(command);
    assertThat(result.exit()).as(result.err()).isEqualTo(exit);
    OUTPUTS.merge(command[0].toString(), result.out() + result.err(), String::concat);
    return result.out();
  }

  private static Path writeDataset() throws IOException {
    StringBuilder table = new StringBuilder("path,name,subject,label\n");
    for (int i = 0; i < 4; i++) {
      writeEdf(i + ".edf", "=C3", i % 2 == 0 ? 10 : 40);
      table.append("%d.edf,=2+%d,+s%d,%s\n".formatted(i, i, i / 2, i % 2 == 0 ? FORMULA : "@rest"));
    }
    table.append(writePersyst("4", 10) + ",=2+4,+s2," + FORMULA + "\n");
    table.append(writePersyst("5", 40) + ",=2+5,+s2,@rest\n");
    return Files.writeString(in.resolve("dataset.csv"), table);
  }

  /**
   * The layout names the patient and the day, and its data file was once named after the patient.
   */
  private static String writePersyst(String name, double microvolts) throws IOException {
    Random random = new Random(name.hashCode());
    ByteBuffer samples = ByteBuffer.allocate(20 * RATE).order(ByteOrder.LITTLE_ENDIAN);
    while (samples.hasRemaining()) {
      samples.putShort((short) (microvolts * random.nextGaussian()));
    }
    Files.write(in.resolve(name + ".dat"), samples.array());
    String layout =
        "[FileInfo]|File=%s.dat|SamplingRate=%d|Calibration=1|WaveformCount=1|DataType=0|[Patient]|First=%s|TestDate=02-AUG-1951|[ChannelMap]|=C3=1";
    Files.writeString(
        in.resolve(name + ".lay"), layout.formatted(PATIENT, RATE, PATIENT).replace('|', '\n'));
    return name + ".lay";
  }

  private static Path writeEdf(String name, String channel, double microvolts) throws IOException {
    Path file = in.resolve(name);
    Random random = new Random(name.hashCode());
    float[][] noise = new float[1][10 * RATE];
    for (int i = 0; i < noise[0].length; i++) {
      noise[0][i] = (float) (microvolts * random.nextGaussian());
    }
    try (EdfWriter writer =
        EdfWriter.create(file, List.of(new EdfWriter.Signal(channel, "uV", -500, 500)), RATE)) {
      writer.write(noise);
    }
    byte[] bytes = Files.readAllBytes(file);
    byte[] fields = "%-80s%-80s".formatted(PATIENT, "Startdate X " + PATIENT).getBytes(ISO_8859_1);
    System.arraycopy(fields, 0, bytes, 8, fields.length);
    return Files.write(file, bytes);
  }
}
