package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.host.internal.testing.TestCluster.patiently;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code up} on a small file system of its own, which something else fills. */
@Tag("slow")
class FullDiskIT {
  private static final int MEGABYTE = 1 << 20;

  @TempDir Path folder;
  private Path disk;
  private boolean mounted;

  @BeforeEach
  void mount() throws IOException {
    disk = Files.createDirectory(folder.resolve("disk"));
    try (Program mount =
        Program.start(
            folder,
            Map.of(),
            List.of("env", "mount", "-t", "tmpfs", "-o", "size=128m", "tmpfs", disk))) {
      mounted = mount.exitCode() == 0;
      assumeTrue(mounted, "this user may not mount a tmpfs: " + mount.output());
    }
  }

  @AfterEach
  void unmount() {
    if (mounted) {
      Program.output(folder, Map.of(), "umount", disk);
    }
  }

  private void leaveFree(int megabytes) throws IOException {
    byte[] page = new byte[4096];
    try (OutputStream out = Files.newOutputStream(Files.createTempFile(disk, "filler", ""))) {
      while (disk.toFile().getUsableSpace() > (long) megabytes * MEGABYTE) {
        out.write(page);
      }
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("No space left");
    }
  }

  private void makeRoom() throws IOException {
    try (DirectoryStream<Path> fillers = Files.newDirectoryStream(disk, "filler*")) {
      for (Path filler : fillers) {
        Files.delete(filler);
      }
    }
  }

  @Test
  void upWarnsThenRefusesThenOutlivesAFullDiskAndLosesNothing() throws Exception {
    Path model = Imagery.train(folder);
    Path drop = Files.createDirectory(folder.resolve("drop"));
    try (Program up =
        Program.eegflow(
            folder,
            Map.of(),
            "up",
            "--data",
            disk.resolve("ward"),
            "--model",
            model,
            "--port=0",
            "--kafka-port=0",
            "--partitions=1",
            "--drop",
            drop,
            "--drop-settle=0")) {
      Amplifier amplifier = new Amplifier(up.url());
      KafkaAccess kafka = KafkaAccess.of(up.awaitLine("127\\.0\\.0\\.1:\\d+"));
      Cli.output("replay", Imagery.recording(), "--name=before", "--speed=max", "--kafka", kafka);

      leaveFree(55);
      up.awaitOutput("The disk is nearly full");

      leaveFree(24);
      up.awaitOutput("Samples are refused until 32 MB are free");
      assertThat(Cli.run("replay", Imagery.recording(), "--speed=max", "--kafka", kafka).err())
          .contains("the disk of Kafka is full");
      HttpResponse<String> refusal = post(amplifier);
      assertThat(refusal.statusCode()).isEqualTo(503);
      assertThat(refusal.body()).contains("the disk of Kafka is full");
      Files.copy(Imagery.recording(), drop.resolve("during.edf"));

      leaveFree(0);
      up.awaitOutput("the broker stops");
      assertThat(post(amplifier).body()).contains("the disk of Kafka is full");
      assertThat(Cli.run("broker", "--port=0", "--data", disk.resolve("other")).err())
          .contains("the disk is full");

      makeRoom();
      up.awaitOutput("and the broker runs");
      patiently().until(() -> post(amplifier).statusCode() == 200);
      for (String name : List.of("before", "during.edf")) {
        Imagery.assertStreamed(kafka, name, Imagery.predict(model, Imagery.recording(), name));
      }
      assertThat(up.terminate()).as(up.output()).isZero();
    }
  }

  @Test
  void brokerOutlivesAWriteThatFails() throws Exception {
    try (Program broker =
        Program.eegflow(folder, Map.of(), "broker", "--port=0", "--data", disk.resolve("ward"))) {
      KafkaAccess kafka = KafkaAccess.of(broker.awaitLine("127\\.0\\.0\\.1:\\d+"));
      Topics.ensure(kafka);
      // The broker takes this for enough room, but the record is larger.
      leaveFree(10);
      byte[] large = new byte[12 * MEGABYTE];
      try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
        Future<?> stored = producer.send(new ProducerRecord<>(kafka.topics().samples(), large));
        broker.awaitOutput("the broker stops");
        makeRoom();
        Clients.await(stored);
      }
      List<Integer> sizes = new ArrayList<>();
      try (Subscription samples = Subscription.fromStart(kafka, kafka.topics().samples())) {
        samples.readToEnd(record -> sizes.add(record.value().length));
      }
      assertThat(sizes).containsExactly(large.length);
      assertThat(broker.terminate()).as(broker.output()).isZero();
    }
  }

  @Test
  void brokerStopsAndGoesOnThoughNoControllerCouldTakeItsPartitions() throws Exception {
    String controllers = "--controllers=" + Program.freePort() + "," + Program.freePort();
    try (Program broker =
        Program.eegflow(
            folder, Map.of(), "broker", "--port=0", controllers, "--data", disk.resolve("ward"))) {
      Object[] second = {
        "broker", "--port=0", controllers, "--node=2", "--data", folder.resolve("second")
      };
      try (Program other = Program.eegflow(folder, Map.of(), second)) {
        other.awaitOutput("Kafka is ready");
        broker.awaitOutput("Kafka is ready");
      }
      int port = Integer.parseInt(broker.awaitLine("127\\.0\\.0\\.1:\\d+").split(":")[1]);
      leaveFree(0);
      patiently().until(() -> !listens(port));
      makeRoom();
      try (Program other = Program.eegflow(folder, Map.of(), second)) {
        other.awaitOutput("Kafka is ready");
        broker.awaitOutput("and the broker runs");
      }
    }
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException closed) {
      return false;
    }
  }

  private static HttpResponse<String> post(Amplifier amplifier) {
    return amplifier.tryPost("bed", amplifier.block(0, 100));
  }
}
