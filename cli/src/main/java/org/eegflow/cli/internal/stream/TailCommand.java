package org.eegflow.cli.internal.stream;

import org.eegflow.messaging.internal.topic.Topics;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow tail}. */
@Command(
    name = "tail",
    sortOptions = false,
    header = "Prints predictions as they come.",
    description = "Prints the CSV of 'predict', from committed records only.",
    footer = "%nExample:%n  eegflow tail --kafka localhost:9092 --from-start --idle 5s")
final class TailCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(100);

  @Mixin Console console;
  /** It takes the flags for topics, as it always has, but a reader never uses them. */
@Mixin KafkaOptions kafka;
  @Mixin NameOption name;

  @Option(names = "--from-start", description = "Begin with the oldest that Kafka still holds.")
  boolean fromStart;

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      description = "End after this long without a prediction, such as 5s.")
  @Nullable Duration idle;

  @Option(
      names = "--recording",
      paramLabel = "NAME",
      description = "Only this recording; may be given more than once.")
  List<String> recordings = List.of();

  @Option(
      names = "--json",
      description =
          "A JSON object a line, with every field: model, subject, class scores and more.")
  boolean json;

  private long heardAt;

  @Override
  public Integer call() {
    String model = name.value();
    KafkaAccess cluster = kafka.access();
    warnOfMissingTopic(cluster);
    Shutdown.listen();
    try (Subscription topic =
        fromStart
            ? Subscription.fromStart(cluster, cluster.topics().predictions())
            : Subscription.fromNow(cluster, cluster.topics().predictions())) {
      Consumer<Prediction> printer =
          json ? console.out()::println : new PredictionCsv(console.out())::write;
      Consumer<Prediction> print =
          prediction -> {
            // A scope marks the private traffic of somebody's `eegflow run`.
if (prediction.getScope().isEmpty() && (recordings.isEmpty() || recordings.contains(prediction.getRecording()))
                && (model == null || model.equals(prediction.getName()))) {
              printer.accept(prediction);
              heardAt = System.nanoTime();
            }
          };
      heardAt = System.nanoTime();
      // Asking for errors flushes, and notices a reader that has gone.
      while (!console.out().checkError() && !Shutdown.requested()) {
        topic.poll(Prediction.class, POLL).forEach(print);
        if (hasIdled()) {
          // A slow fetch is not silence.
          long before = heardAt;
          topic.readToEnd(Prediction.class, print);
          if (heardAt == before) {
            warnOfBacklog(cluster);
            break;
          }
        }
      }
    }
    return 0;
  }

  private void warnOfMissingTopic(KafkaAccess cluster) {
try (Admin admin = cluster.admin()) {
Topics.missing(admin, List.of(cluster.topics().predictions())).forEach(topic -> console.warn("there is no topic " + topic + " to be seen yet; check --prefix"));
}
}

/** Silence may also mean that a service is missing or still starting. */
  private void warnOfBacklog(KafkaAccess cluster) {
    try (Admin admin = cluster.admin()) {
      if (!new Drain(admin, Catalog.readIfPresent(cluster).stages()).isDone()) {
        console.warn("some samples are still unanswered; 'eegflow status' shows which stage lags");
      }
    }
  }

  private boolean hasIdled() {
    return idle != null && Duration.ofNanos(System.nanoTime() - heardAt).compareTo(idle) >= 0;
  }
}
