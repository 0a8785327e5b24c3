package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.testing.internal.TestData;

/** The fault run on separate hosts, which {@code .ci/faults} starts. */
public final class HostsFaultRun {
  /** What runs at first: the first release, which has these services. */
  private static final List<String> FIRST_SERVICES =
      List.of("ingest-1", "ingest-2", "features-1", "classifiers-1");

  /** From so many faults on, the quicker starts make up for archiving the classes. */
  private static final int WORTH_SHARING_CLASSES = 100;

  private static final String EPISODES = "episodes-1";

  /** Keeps some kinds of fault, to look into a failure. */
  private static final Pattern ONLY =
      Pattern.compile(System.getenv().getOrDefault("EEGFLOW_FAULTS", ""));

  private final Path folder;
  private final Build today;
  private final Build first;
  private final Models models;
  private final Ward ward;
  private final Schedule schedule;
  private final ProcessFaults processes;
  private final NetworkFaults network;
  private final DiskFaults disks;
  private final LostSamples lostSamples;

  private HostsFaultRun(Path folder, long seed) {
    this.folder = folder;
    today = Build.of(folder.resolve("today"), folder.resolve("today"));
    first = Build.of(TestData.firstRelease(), folder.resolve("first"));
    models = new Models(folder);
    NamespaceHosts hosts =
        new NamespaceHosts(
            folder,
            Stream.concat(Cluster.BROKERS.stream(), Cluster.SERVICE_HOSTS.stream()).toList());
    Cluster.BROKERS.forEach(broker -> new Disk(hosts.disk(broker)).mount());
    skewClocks(hosts);
    ward = new Ward(new Cluster(folder, hosts), models.recordings);
    schedule = new Schedule(ward, seed);
    processes = new ProcessFaults(ward, today);
    network = new NetworkFaults(ward.cluster, hosts);
    disks = new DiskFaults(ward, hosts);
    lostSamples = new LostSamples(ward, hosts, models);
  }

  /** Takes the run's folder, with today's build in {@code today}; the fault count; the seed. */
  public static void main(String[] args) {
    HostsFaultRun run = new HostsFaultRun(Path.of(args[0]), Long.parseLong(args[2]));
    try {
      run.run(Integer.parseInt(args[1]));
    } catch (RuntimeException | AssertionError e) {
      run.keepEvidence(e);
      System.exit(1);
    }
    System.exit(0);
  }

  /** No two clocks agree from the start. */
  private static void skewClocks(NamespaceHosts hosts) {
    for (int i = 0; i < Cluster.BROKERS.size(); i++) {
      hosts.stepClock(Cluster.BROKERS.get(i), Duration.ofSeconds(45L * (i - 1)));
    }
    for (int i = 0; i < Cluster.SERVICE_HOSTS.size(); i++) {
      long minutes = 20L * (i + 1);
      hosts.stepClock(
          Cluster.SERVICE_HOSTS.get(i), Duration.ofMinutes(i % 2 == 0 ? -minutes : minutes));
    }
  }

  private void run(int faults) {
    if (ONLY.matcher(processes.upgrade.name()).find()) {
      start(first, () -> models.trainWithFirstRelease(arguments -> run(first, arguments)));
      schedule.play(upgrade(faults));
      deployTodaysModels();
    } else {
      start(today, models::train);
    }
    if (faults >= WORTH_SHARING_CLASSES) {
      today.shareClasses();
    }
    schedule.play(schedule.deal(deck(), Math.max(0, faults - schedule.struck())));
    ward.finish();
    System.out.print(schedule.counts());
    System.out.printf(
        "%s runs were sent, %s packets dropped and %s blocks refused for a full disk.%n",
        ward.feed.runs().size(), network.dropped(), ward.feed.refused());
    schedule.say("Passed: " + schedule.struck() + " faults, " + ward.ledger());
  }

  private void start(Build build, Supplier<List<Models.Model>> training) {
    Cluster.BROKERS.forEach(broker -> ward.cluster.start(broker, build));
    ward.swaps.use(training.get());
    Cluster.BROKERS.forEach(ward::awaitUp);
    run(build, ward.swaps.next());
    ward.swaps.done();
    FIRST_SERVICES.forEach(host -> ward.cluster.start(host, build));
    if (build == today) {
      ward.cluster.start(EPISODES, today);
    }
    network.proveMeans(Cluster.BROKERS.get(0));
    ward.warmUp();
    schedule.say("the ward runs");
  }

  private void run(Build build, List<Object> arguments) {
    List<Object> command =
        build.command(arguments.get(0).toString(), arguments.subList(1, arguments.size()));
    Program.output(folder.resolve(NamespaceHosts.SOURCE), Map.of(), command.toArray());
  }

  /** A round for each process. A long run fills them with faults that the first release bears. */
  private List<Fault.Kind> upgrade(int faults) {
    int steps = ward.cluster.hosts().size();
    List<Fault.Kind> others =
        List.of(
            network.partition,
            network.oneWayLoss,
            network.delay,
            processes.pauseService,
            processes.killService,
            processes.swap);
    int each = Math.min(3, faults / (5 * steps));
    List<Fault.Kind> fillers = schedule.deal(others, each * steps);
    List<Fault.Kind> cards = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      cards.add(processes.upgrade);
      cards.addAll(fillers.subList(step * each, (step + 1) * each));
    }
    return cards;
  }

  /** Between runs, since a new detector would miss the start of an open one. */
  private void deployTodaysModels() {
    ward.cluster.hosts().forEach(ward::awaitUp);
    ward.feed.endRuns();
    ward.awaitAnswers();
    ward.cluster.start(EPISODES, today);
    ward.swaps.use(models.train());
    ward.swaps.deployNext();

    schedule.say("the upgrade is done");
  }

  /** Faults that start no JVM are cheap, and come more often. */
  private List<Fault.Kind> deck() {
    return Stream.of(
            network.partition.times(6),
            network.oneWayLoss.times(4),
            network.delay.times(3),
            network.clockStep.times(3),
            processes.pauseService.times(2),
            processes.pauseBroker.times(1),
            processes.killService.times(2),
            processes.killBroker.times(1),
            processes.addCopy.times(1),
            processes.removeCopy.times(1),
            processes.swap.times(2),
            disks.fullDisk.times(1),
            disks.lostTail.times(1),
            lostSamples.kind.times(1))
        .flatMap(List::stream)
        .filter(kind -> ONLY.matcher(kind.name()).find())
        .toList();
  }

  /** The disks vanish with this process. SIGQUIT has a JVM print its threads. */
  private void keepEvidence(Throwable failure) {
    schedule.say("Failed after " + schedule.struck() + " faults");
    failure.printStackTrace(System.out);
    Cluster cluster = ward.cluster;
    cluster.hosts().stream().filter(cluster::isAlive).forEach(host -> cluster.signal(host, "QUIT"));
    Wait.sleep(Duration.ofSeconds(3));
    cluster.close();
    Shell.run("cd '%s'; cp -r disks disks-at-failure", folder);
  }
}
