package org.eegflow.cli.internal.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Strikes in rounds of overlapping faults, in an order that follows from a seed. */
final class Schedule {
  private static final int FAULTS_A_ROUND = 6;
  private static final int LONGEST_LULL_MILLIS = 1500;

  /** How much longer than a session the faults of a round may last. */
  private static final int LONGEST_OVERTIME_MILLIS = 3000;

  private final Ward ward;
  private final Random random;
  private final Map<String, Integer> counts = new TreeMap<>();
  private final long start = System.nanoTime();
  private int struck;

  Schedule(Ward ward, long seed) {
    this.ward = ward;
    random = new Random(seed);
  }

  int struck() {
    return struck;
  }

  /** So many cards of the deck, which is shuffled anew each time it runs out. */
  List<Fault.Kind> deal(List<Fault.Kind> deck, int count) {
    List<Fault.Kind> cards = new ArrayList<>();
    while (cards.size() < count && !deck.isEmpty()) {
      List<Fault.Kind> shuffled = new ArrayList<>(deck);
      Collections.shuffle(shuffled, random);
      cards.addAll(shuffled);
    }
    return cards.stream().limit(count).toList();
  }

  /**
   * Strikes with each card. One that does not suit a round is the first to be tried in the next.
   */
  void play(List<Fault.Kind> cards) {
    List<Fault.Kind> left = new ArrayList<>(cards);
    while (!left.isEmpty()) {
      ward.feed.flow();
      List<Fault> faults = strike(left);
      if (faults.isEmpty()) {
        ward.cluster.hosts().forEach(ward::awaitUp);
        faults = strike(left);
      }
      if (faults.isEmpty()) {
        throw new IllegalStateException("no host suits: " + left.get(0).name());
      }
      Wait.sleep(Cluster.SESSION.plusMillis(random.nextInt(LONGEST_OVERTIME_MILLIS)));
      faults.forEach(fault -> fault.heal().run());
      // The beds wait in mid-recording, which leaves the processor to the recovery.
      ward.feed.sendOfEach(1);
      ward.awaitAnswers();

      say("checked " + ward.ledger());
    }
  }

  private List<Fault> strike(List<Fault.Kind> left) {
    Round round = new Round(random);
    List<Fault> faults = new ArrayList<>();
    for (Fault.Kind kind :
        List.copyOf(left.subList(0, Math.min(left.size(), 2 * FAULTS_A_ROUND)))) {
      Optional<Fault> fault =
          faults.size() < FAULTS_A_ROUND ? kind.strike().apply(round) : Optional.empty();
      if (fault.isPresent()) {
        left.remove(kind);
        faults.add(fault.get());
        counts.merge(kind.name(), 1, Integer::sum);
        say("fault " + ++struck + ", " + kind.name() + ": " + fault.get().description());
        Wait.sleep(Duration.ofMillis(random.nextInt(LONGEST_LULL_MILLIS)));
      }
    }
    return faults;
  }

  void say(String text) {
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    System.out.printf("%3d:%02d %s%n", time.toMinutes(), time.toSecondsPart(), text);
  }

  /** How often each kind has struck, a line for each. */
  String counts() {
    return counts.entrySet().stream()
        .map(count -> "%6d %s%n".formatted(count.getValue(), count.getKey()))
        .collect(Collectors.joining());
  }
}
