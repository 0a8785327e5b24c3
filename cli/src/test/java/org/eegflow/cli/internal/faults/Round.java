package org.eegflow.cli.internal.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/** Faults that overlap in time. Each claims what it strikes, so that no other undoes it. */
final class Round {
  final Random random;

  private final Set<String> claimed = new HashSet<>();

  Round(Random random) {
    this.random = random;
  }

  /** Claims one of the suitable hosts, at random. */
  Optional<String> claim(List<String> hosts, Predicate<String> suitable) {
    List<String> shuffled = new ArrayList<>(hosts);
    Collections.shuffle(shuffled, random);
    return shuffled.stream().filter(suitable).filter(claimed::add).findFirst();
  }

  /** Claims all of them, or none. */
  boolean claimAll(List<String> names) {
    return Collections.disjoint(claimed, names) && claimed.addAll(names);
  }

  /** Whether nothing has struck yet. */
  boolean isEmpty() {
    return claimed.isEmpty();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
