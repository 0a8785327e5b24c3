package org.eegflow.cli.internal.ops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.deadletter.DeadLetterStore;
import org.eegflow.deployment.internal.deadletter.DeadLetterStore.Entry;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.ClusterOptions;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.DeadLetter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow dead-letters}. */
@Command(
    name = "dead-letters",
    sortOptions = false,
    header = "Lists what stages set aside, or sends it again.",
    description =
        "A letter holds a record that a stage could not process, or a report, such as of a refused or silent source.",
    footer =
        "%nExample:%n  eegflow dead-letters --kafka localhost:9092%n  eegflow dead-letters 17 --resend --kafka localhost:9092")
final class DeadLettersCommand implements Callable<Integer> {
  /** The {@code state} is {@code held}, {@code resent}, or {@code report} if there is no record. */
  record Row(
      long id,
      String at,
      String kind,
      String state,
      String stage,
      @Nullable String recording,
      String reason,
      String topic,
      int partition,
      long offset,
      @Nullable String value) {}

  @Mixin Console console;
  @Mixin ClusterOptions kafka;

  @Parameters(paramLabel = "ID", arity = "0..*", description = "Only these letters.")
  Set<Long> ids = Set.of();

  @Option(names = "--stage", paramLabel = "NAME", description = "Only this stage's letters.")
  @Nullable String stage;

  @Option(
      names = "--recording",
      paramLabel = "NAME",
      description = "Only this recording's letters.")
  @Nullable String recording;

  @Option(
      names = "--resend",
      description = "Send the records again, each once, to the stage that set it aside.")
  boolean resend;

  @Option(
      names = "--json",
      description = "Print JSON. Letters named by ID come with their record in Base64.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    KafkaAccess cluster = kafka.access();

    try (Admin admin = cluster.admin()) {
      DeadLetterStore store = new DeadLetterStore(cluster, admin);
      List<Row> rows = rows(store);
      if (resend) {
        Set<Long> sent = Set.copyOf(resend(store, rows));
        rows = rows(store).stream().filter(row -> sent.contains(row.id())).toList();
      }
      if (json) {
        Json.print(console.out(), rows);
      } else if (!rows.isEmpty()) {
        print(rows);
      } else if (!resend) {
        console.say("No dead letters.");
      }
    }
    return 0;
  }

  private boolean isChosen(Entry entry) {
    return (ids.isEmpty() || ids.contains(entry.id()))
        && (stage == null || stage.equals(entry.letter().getStageName()))
        && (recording == null || recording.equals(entry.letter().getRecording()));
  }

  private List<Row> rows(DeadLetterStore store) {
    List<Row> rows = new ArrayList<>();
    Set<Long> missing = new TreeSet<>(ids);
    store.read(
        entry -> {
          missing.remove(entry.id());
          if (isChosen(entry)) {
            rows.add(row(entry));
          }
        });
    if (!missing.isEmpty()) {
      throw new UsageException("no dead letter has the id " + missing.iterator().next());
    }
    return rows;
  }

  private Row row(Entry entry) {
    DeadLetter letter = entry.letter();
    String value = null;
    if (entry.holdsRecord() && !ids.isEmpty()) {
      ByteBuffer encoded = Base64.getEncoder().encode(letter.getValue().duplicate());
      value = StandardCharsets.US_ASCII.decode(encoded).toString();
    }
    String state = entry.resent() ? "resent" : "held";
    return new Row(
        entry.id(),
        Printable.time(letter.getAtMillis()),
        entry.kind(),
        entry.holdsRecord() ? state : "report",
        letter.getStageName(),
        letter.getRecording(),
        letter.getReason(),
        letter.getTopic(),
        letter.getPartition(),
        letter.getOffset(),
        value);
  }

  private List<Long> resend(DeadLetterStore store, List<Row> rows) {

    // A record that fails again at once makes a new letter, which must wait for the next call.
    Set<Long> held =
        rows.stream()
            .filter(row -> row.state().equals("held"))
            .map(Row::id)
            .collect(Collectors.toSet());
    List<Long> sent = store.resend(held);
    console.say("Sent " + sent.size() + " of " + rows.size() + " again");
    if (rows.size() > held.size()) {
      console.say((rows.size() - held.size()) + " hold no record, or have been sent again before");
    }
    if (held.size() > sent.size()) {
      console.warn((held.size() - sent.size()) + " belong to stages that are no longer deployed");
    }
    return sent;
  }

  private void print(List<Row> rows) {
    TextTable table = new TextTable("ID", "AT", "KIND", "STATE", "STAGE", "RECORDING", "REASON");
    rows.forEach(
        row ->
            table.add(
                row.id(),
                row.at(),
                row.kind(),
                row.state(),
                row.stage(),
                row.recording(),
                row.reason()));
    table.print(console.out());
  }
}
