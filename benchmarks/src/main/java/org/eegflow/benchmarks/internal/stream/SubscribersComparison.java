package org.eegflow.benchmarks.internal.stream;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.Row;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;

/** The time from the topic of predictions to many subscribers of the dashboard's event stream. */
public final class SubscribersComparison implements Comparison {
  private static final int SUBSCRIBERS = 200;
  private static final int BEDS = 32;
  private static final double SECONDS = 12;
  private static final double BLOCK_SECONDS = 0.1;
  private static final int ROUNDS = 3;
  private static final int WARM_UP_ROUNDS = 2;

  private record Round(Delays subscribers, Delays consumer) {}

  @Override
  public String name() {
    return "subscribers";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    MentalTasks tasks = MentalTasks.prepare(bench, SECONDS, BLOCK_SECONDS);
    List<Tape> tapes = tasks.tapes();
    List<Round> rounds = new ArrayList<>();
    try (Site site = new Site(tasks.model());
        ServiceHost dashboard =
            ServiceHost.start(
                "dashboard",
                site.kafka(),
                HttpSettings.loopback(0),
                List.of(new DashboardRoutes()))) {
      URI stream = URI.create(dashboard.url() + "/api/predictions/stream");
      for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
        rounds.add(play(site, tapes, stream));
      }
    }
    return List.of(row(rounds.subList(WARM_UP_ROUNDS, rounds.size())));
  }

  private static Round play(Site site, List<Tape> tapes, URI stream) throws Exception {
    int predictions = new Schedule(tapes, BEDS, 1).predictions();
    try (Audience audience = new Audience(site.kafka(), stream, SUBSCRIBERS, predictions)) {
      site.ward().play(tapes, BEDS, 1);
      return new Round(audience.ofSubscribers(), audience.ofConsumer());
    }
  }

  private static Row row(List<Round> rounds) {
    double median =
        Row.median(
            rounds.stream().mapToDouble(round -> round.subscribers().percentile(50)).toArray());
    double consumer =
        Row.median(rounds.stream().mapToDouble(round -> round.consumer().percentile(99)).toArray());
    return Row.measurement(
            "Dashboard, p99 from topic to client, "
                + SUBSCRIBERS
                + " subscribers of "
                + BEDS
                + " live recordings",
            "ms",
            "median "
                + Bench.time(median)
                + "; p99 of one plain Kafka consumer "
                + Bench.time(consumer),
            rounds.stream()
                .mapToDouble(round -> 1e3 * round.subscribers().percentile(99))
                .toArray())
        .noting("each got all " + rounds.get(0).consumer().count() + " predictions of a round once")
        .noting("broker, services and clients in one process");
  }
}
