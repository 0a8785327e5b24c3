package org.eegflow.cli.internal.ops;

import org.eegflow.deployment.internal.deadletter.DeadLetterStore;
import org.eegflow.deployment.internal.status.StageMonitor;
import org.eegflow.host.internal.options.ClusterOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.host.internal.command.Console;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow status}. */
@Command(
    name = "status",
    sortOptions = false,
    header = "Shows models, stages, lag, throughput and dead letters.",
    description = "It asks Kafka alone, so it also works while the services are down.",
    footer = "%nExample:%n  eegflow status --kafka localhost:9092")
final class StatusCommand implements Callable<Integer> {
  private static final int SHORT_ID = 12;

  record Status(
      String kafka, List<Model> models, List<Stage> stages, Map<String, Long> deadLetters) {}

  record Model(
      String id,
      String name,
      @Nullable String subject,
      long generation,
      String state,
      String deployed) {}

  record Stage(
      String name,
      String kind,
      String type,
      String id,
      String group,
      int copies,
      long lag,
      long expired,
      double recordsPerSecond,
      long deadLetters) {}

  @Mixin Console console;
  @Mixin ClusterOptions kafka;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description = "How long to watch for the throughput (default: 2s).")
  Duration interval = Duration.ofSeconds(2);

  @Override
  public Integer call() throws IOException {
    KafkaAccess cluster = kafka.access();

    Status status = gather(cluster);
    if (json) {
      Json.print(console.out(), status);
    } else {
      print(status, console.out());
    }
    return 0;
  }

  private Status gather(KafkaAccess cluster) {
    Catalog catalog = StageMonitor.catalog(cluster);
    Map<String, Long> byKind = new TreeMap<>();
    Map<String, Long> byGroup = new HashMap<>();
    try (Admin admin = cluster.admin()) {
      new DeadLetterStore(cluster, admin)
          .read(
              entry -> {
                if (!entry.resent()) {
                  byKind.merge(entry.kind(), 1L, Long::sum);
                  byGroup.merge(entry.letter().getGroup(), 1L, Long::sum);
                }
              });
      return new Status(
          cluster.hosts(),
          catalog.running().stream().map(each -> model(each, catalog)).toList(),
          new StageMonitor(cluster, admin)
              .take(catalog.stages(), interval).stream()
                  .map(reading -> stage(reading, byGroup))
                  .toList(),
          byKind);
    }
  }

  private static Model model(Deployment deployment, Catalog catalog) {
    return new Model(
        deployment.getModel().getId(),
        deployment.getModel().getName(),
        deployment.getSubject(),
        deployment.getGeneration(),
        catalog.active().contains(deployment) ? "active" : "retiring",
        TextTable.time(deployment.getAtMillis()));
  }

  private static Stage stage(StageMonitor.Reading reading, Map<String, Long> deadLetters) {
    DeployedStage stage = reading.stage();
    return new Stage(
        stage.getName(),
        stage.getKind().name().toLowerCase(Locale.ROOT),
        stage.getType(),
        stage.getId(),
        stage.getGroup(),
        reading.copies(),
        reading.lag(),
        reading.expired(),
        Math.round(reading.rate() * 10) / 10.0,
        deadLetters.getOrDefault(stage.getGroup(), 0L));
  }

  private static void print(Status status, PrintWriter out) {
    if (status.models().isEmpty()) {
      out.println("No model is deployed.");
    } else {
      printModels(status.models(), out);
      out.println();
      printStages(status.stages(), out);
    }
    out.println();
    out.println(
        status.deadLetters().isEmpty()
            ? "No dead letters."
            : status.deadLetters().entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(
                    Collectors.joining(", ", "Dead letters: ", " (see 'eegflow dead-letters')")));
  }

  private static void printModels(List<Model> models, PrintWriter out) {
    TextTable table = new TextTable("MODEL", "ID", "SUBJECT", "GENERATION", "STATE", "DEPLOYED");
    for (Model model : models) {
      table.add(
          model.name(),
          shortened(model.id()),
          Objects.requireNonNullElse(model.subject(), "(all)"),
          model.generation(),
          model.state(),
          model.deployed());
    }
    table.print(out);
  }

  private static void printStages(List<Stage> stages, PrintWriter out) {
    TextTable table =
        new TextTable("STAGE", "KIND", "TYPE", "ID", "COPIES", "LAG", "RECORDS/S", "DEAD", "NOTE");
    for (Stage stage : stages) {
      List<String> notes = new ArrayList<>();
      if (stage.copies() == 0) {
        notes.add("no service runs it");
      }
      if (stage.expired() > 0) {
        notes.add(stage.expired() + " offsets expired unread");
      }
      table.add(
          stage.name(),
          stage.kind(),
          stage.type(),
          shortened(stage.id()),
          stage.copies(),
          stage.lag(),
          stage.recordsPerSecond(),
          stage.deadLetters(),
          String.join("; ", notes));
    }
    table.print(out);
  }

  private static String shortened(String id) {
    return id.substring(0, Math.min(SHORT_ID, id.length()));
  }
}
