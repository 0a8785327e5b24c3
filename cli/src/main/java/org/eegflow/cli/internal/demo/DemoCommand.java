package org.eegflow.cli.internal.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.client.internal.Replay;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.dashboard.internal.DashboardService;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.options.HttpOptions;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow demo}. */
@Command(
    name = "demo",
    sortOptions = false,
    header = "Shows four methods side by side on simulated EEG.",
    description =
        "Trains on simulated people, then streams three others in real time through a Kafka broker, the three services and the dashboard, all in this process.")
public final class DemoCommand implements Callable<Integer> {

  /** Sent at once from each recording, so that the dashboard starts with something to show. */
  private static final Duration HEAD_START = Duration.ofSeconds(20);

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration LAST_ANSWERS = Duration.ofSeconds(30);

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "End after streaming this long (default: at Ctrl-C).")
  @Nullable Double seconds;

  @Mixin HttpOptions http;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    if (seconds != null && !(seconds > 0)) {
      throw new UsageException("--seconds must be above 0");
    }
    HttpSettings web = http.settings(isFree(DashboardService.PORT) ? DashboardService.PORT : 0);
    Shutdown.listen();
    console.say(
        "Training on " + DemoData.TRAINING_PEOPLE + " simulated people and starting Kafka ...");
    List<ServiceRoutes> services = new ArrayList<>(Services.stagesAndChecks(StageSettings.ALL));
    services.add(new DashboardRoutes());
    CompletableFuture<DemoData> training =
        CompletableFuture.supplyAsync(() -> DemoData.create(console));
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null);
        DemoData data = training.join()) {
      Topics.ensure(KafkaAccess.of(broker.hosts()));
      Deployer.deploy(KafkaAccess.of(broker.hosts()), data.model(), "demo");
      try (ServiceHost host =
          ServiceHost.start("demo", KafkaAccess.of(broker.hosts()), web, services)) {
        String addresses = "Dashboard: " + host.url() + "   Kafka: " + broker.hosts();
        console.say(addresses);
        console.say(
            "Streaming "
                + data.liveRecordings().size()
                + " other simulated people. Ctrl-C ends it.");
        List<String> classifiers =
            data.model().stages(StageInfo.Kind.CLASSIFIER).stream()
                .map(stage -> stage.info().name())
                .toList();
        Scoreboard board =
            new Scoreboard(
                console.out(), classifiers, data.liveRecordings().get(0).name(), addresses);
        stream(KafkaAccess.of(broker.hosts()), data.liveRecordings(), board);
        board.printTotals();
      }
    }
    return 0;
  }

  private void stream(KafkaAccess kafka, List<DatasetEntry> liveRecordings, Scoreboard board) {
    long began = System.nanoTime();
    double limit = Objects.requireNonNullElse(seconds, Double.POSITIVE_INFINITY);
    BooleanSupplier over =
        () ->
            Shutdown.requested()
                || console.out().checkError()
                || (System.nanoTime() - began) / 1e9 >= limit;
    try (Subscription predictions = Subscription.fromStart(kafka, kafka.topics().predictions());
        Admin admin = kafka.admin()) {
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> {
                do {
                  new Replay(kafka, 1)
                      .headStart(HEAD_START)
                      .until(over)
                      .send(liveRecordings, Progress.SILENT);
                } while (!over.getAsBoolean());
              });
      while (!sending.isDone()) {
        predictions.poll(Prediction.class, POLL).forEach(board::add);
      }
      sending.join();
      Drain drain = new Drain(admin, Catalog.read(kafka).stages());
      long deadline = System.nanoTime() + LAST_ANSWERS.toNanos();
      while (!Shutdown.requested() && System.nanoTime() < deadline && !drain.isDone()) {
        predictions.poll(Prediction.class, POLL).forEach(board::add);
      }
      predictions.readToEnd(Prediction.class, board::add);
    }
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
