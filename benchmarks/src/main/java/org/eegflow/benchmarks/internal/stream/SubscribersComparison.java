package org.eegflow.benchmarks.internal.stream;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;

/** The time from the topic of predictions to many subscribers of the dashboard's event stream. */
public final class SubscribersComparison implements Comparison {
  private static final int SUBSCRIBERS = 200;
  private static final int SENDERS = 32;
  private static final double SECONDS = 12;
  private static final double BLOCK_SECONDS = 0.1;
  private static final int ROUNDS = 3;
  private static final int WARM_UP_ROUNDS = 2;

  private record Round(Latencies subscribers, Latencies consumer) {}

  @Override
  public String name() {
    return "subscribers";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    MentalTasksSetup tasks = MentalTasksSetup.prepare(context, SECONDS, BLOCK_SECONDS);
    List<PreparedRecording> recordings = tasks.recordings();
    List<Round> rounds = new ArrayList<>();
    try (InProcessServices services = new InProcessServices(tasks.model());
        ServiceHost dashboard =
            ServiceHost.start(
                "dashboard",
                services.kafka(),
                HttpSettings.loopback(0),
                List.of(new DashboardRoutes()))) {
      URI stream = URI.create(dashboard.url() + "/api/predictions/stream");
      for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
        rounds.add(play(services, recordings, stream));
      }
    }
    return List.of(row(rounds.subList(WARM_UP_ROUNDS, rounds.size())));
  }

  private static Round play(
      InProcessServices services, List<PreparedRecording> recordings, URI stream) throws Exception {
    int predictions = new SendSchedule(recordings, SENDERS, 1).predictions();
    try (DashboardClients clients =
        new DashboardClients(services.kafka(), stream, SUBSCRIBERS, predictions)) {
      services.load().play(recordings, SENDERS, 1);
      return new Round(clients.ofSubscribers(), clients.ofConsumer());
    }
  }

  private static ResultRow row(List<Round> rounds) {
    double median =
        ResultRow.median(
            rounds.stream().mapToDouble(round -> round.subscribers().percentile(50)).toArray());
    double consumer =
        ResultRow.median(
            rounds.stream().mapToDouble(round -> round.consumer().percentile(99)).toArray());
    return ResultRow.measurement(
            "Dashboard, p99 from topic to client, "
                + SUBSCRIBERS
                + " subscribers of "
                + SENDERS
                + " live recordings",
            "ms",
            "median "
                + BenchmarkContext.time(median)
                + "; p99 of one plain Kafka consumer "
                + BenchmarkContext.time(consumer),
            rounds.stream()
                .mapToDouble(round -> 1e3 * round.subscribers().percentile(99))
                .toArray())
        .withNote(
            "each got all " + rounds.get(0).consumer().count() + " predictions of a round once")
        .withNote("broker, services and clients in one process");
  }
}
