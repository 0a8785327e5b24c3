package org.eegflow.cli.internal.ops;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eegflow.deployment.internal.status.ClusterStatus;
import org.eegflow.deployment.internal.status.UnfamiliarRecordings;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.ClusterOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow status}. */
@Command(
    name = "status",
    sortOptions = false,
    header = "Shows models, stages, lag, throughput, unfamiliar signals and dead letters.",
    description = "It asks Kafka alone, so it also works while the services are down.",
    footer = "%nExample:%n  eegflow status --kafka localhost:9092")
final class StatusCommand implements Callable<Integer> {
  private static final int SHORT_ID = 12;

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
    ClusterStatus status = ClusterStatus.read(kafka.access(), interval);
    if (json) {
      Json.print(console.out(), status);
    } else {
      print(status, console.out());
    }
    return 0;
  }

  private static void print(ClusterStatus status, PrintWriter out) {
    if (status.models().isEmpty()) {
      out.println("No model is deployed.");
    } else {
      printModels(status.models(), out);
      out.println();
      printStages(status.stages(), out);
      if (status.technicalCopies() == 0) {
        out.println(
            "Nothing looks for lost signal or missing predictions; 'eegflow serve episodes' does.");
      }
    }
    if (!status.unfamiliar().isEmpty()) {
      out.println();
      printUnfamiliar(status.unfamiliar(), out);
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

  private static void printModels(List<ClusterStatus.ModelStatus> models, PrintWriter out) {
    TextTable table =
        new TextTable("MODEL", "ID", "SUBJECT", "GENERATION", "STATE", "DEPLOYED", "NAME");
    for (ClusterStatus.ModelStatus model : models) {
      table.add(
          model.name(),
          shortened(model.id()),
          Objects.requireNonNullElse(model.subject(), "(all)"),
          model.generation(),
          model.state(),
          model.deployed(),
          Objects.requireNonNullElse(model.deployedAs(), "(none)"));
    }
    table.print(out);
  }

  private static void printStages(List<ClusterStatus.StageStatus> stages, PrintWriter out) {
    TextTable table =
        new TextTable("STAGE", "KIND", "TYPE", "ID", "COPIES", "LAG", "RECORDS/S", "DEAD", "NOTE");
    for (ClusterStatus.StageStatus stage : stages) {
      List<String> notes = new ArrayList<>();
      if (stage.stuck() != null) {
        notes.add("stuck: " + stage.stuck());
      } else if (stage.copies() == 0) {
        notes.add("no service runs it");
      }
      if (!stage.firstRelease().isEmpty()) {
        notes.add(
            "the first release, which answers no named model, runs it on "
                + String.join(", ", stage.firstRelease()));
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

  private static void printUnfamiliar(
      List<UnfamiliarRecordings.Entry> recordings, PrintWriter out) {
    TextTable table = new TextTable("UNFAMILIAR SIGNAL", "RECENT PREDICTIONS", "LATEST CAUSE");
    for (UnfamiliarRecordings.Entry each : recordings) {
      table.add(
          each.recording(),
          each.unfamiliar() + " of " + each.predictions(),
          String.valueOf(each.cause()));
    }
    table.print(out);
  }

  private static String shortened(String id) {
    return id.substring(0, Math.min(SHORT_ID, id.length()));
  }
}
