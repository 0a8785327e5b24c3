package org.eegflow.cli.internal.stream;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Episode;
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

  /** It accepts the flags for topics, which scripts may pass, but a reader never uses them. */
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

  @Option(
      names = "--episodes",
      description =
          "Print the CSV of 'episodes' instead. With --json, an episode comes when it opens too.")
  boolean episodes;

  private long heardAt;

  @Override
  public Integer call() {
    String model = name.value();
    KafkaAccess cluster = kafka.access();

    Shutdown.listen();
    String source = episodes ? cluster.topics().episodes() : cluster.topics().predictions();
    warnIfMissing(cluster, source);
    try (Subscription topic =
        fromStart
            ? Subscription.fromStart(cluster, source)
            : Subscription.fromNow(cluster, source)) {
      if (episodes) {
        // A technical episode concerns every model, unless it names one.
        follow(
            cluster,
            topic,
            Episode.class,
            json ? console.out()::println : new EpisodePrinter(console),
            each ->
                each.getScope().isEmpty()
                    && isWanted(each.getRecording())
                    && (model == null
                        || model.equals(each.getName())
                        || (each.getName() == null && each.getModel().isEmpty())));
      } else {
        follow(
            cluster,
            topic,
            Prediction.class,
            json ? console.out()::println : new PredictionCsv(console.out())::write,
            each ->
                each.getScope().isEmpty()
                    && isWanted(each.getRecording())
                    && (model == null || model.equals(each.getName())));
      }
    }
    return 0;
  }

  private boolean isWanted(String recording) {
    return recordings.isEmpty() || recordings.contains(recording);
  }

  private <T> void follow(
      KafkaAccess cluster,
      Subscription topic,
      Class<T> type,
      Consumer<T> printer,
      Predicate<T> wanted) {
    Consumer<T> print =
        message -> {
          if (wanted.test(message)) {
            printer.accept(message);
            heardAt = System.nanoTime();
          }
        };
    heardAt = System.nanoTime();
    List<Long> predicted = predictionEnds(cluster);
    // Asking for errors flushes, and notices a reader that has gone.
    while (!console.out().checkError() && !Shutdown.requested()) {
      topic.poll(type, POLL).forEach(print);
      if (hasIdled()) {
        // A slow fetch is not silence.
        long before = heardAt;
        List<Long> earlier = predicted;
        predicted = predictionEnds(cluster);
        topic.readToEnd(type, print);
        if (heardAt == before && predicted.equals(earlier)) {
          warnOfBacklog(cluster);
          break;
        }
        heardAt = System.nanoTime();
      }
    }
  }

  /** Episodes are rare, so the stream counts as idle only when predictions have stopped too. */
  private List<Long> predictionEnds(KafkaAccess cluster) {
    if (!episodes || idle == null) {
      return List.of();
    }
    try (Admin admin = cluster.admin()) {
      String topic = cluster.topics().predictions();
      return Topics.missing(admin, List.of(topic)).isEmpty()
          ? Topics.ends(admin, topic)
          : List.of();
    }
  }

  private void warnIfMissing(KafkaAccess cluster, String topic) {
    try (Admin admin = cluster.admin()) {
      if (!Topics.missing(admin, List.of(topic)).isEmpty()) {
        console.warn("there is no topic " + topic + " to be seen yet; check --prefix");
      }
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
