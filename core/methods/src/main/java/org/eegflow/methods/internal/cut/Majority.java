package org.eegflow.methods.internal.cut;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the label that holds most of a window's samples. */
final class Majority {
  /** The samples that an event labels, from {@code from} up to {@code to}. */
  record Part(long from, long to, @Nullable String label, double onset) {}

  private Majority() {}

  /**
   * The longest piece of the winning label. Of overlapping events the later counts, and of labels
   * with equal shares the earlier. No label wins only with more samples than any label has.
   *
   * @param events by onset
   * @param window the whole window, under the label of time that no event covers
   */
  static Part of(List<Part> events, Part window) {
    TreeSet<Long> edges = new TreeSet<>(List.of(window.to()));
    for (Part event : events) {
      edges.add(event.from());
      edges.add(event.to());
    }
    Map<Optional<String>, List<Part>> byLabel = new LinkedHashMap<>();
    long from = window.from();
    for (long to : edges.subSet(window.from(), false, window.to(), true)) {
      Part owner = window;
      for (Part event : events) {
        owner = event.from() <= from && to <= event.to() ? event : owner;
      }
      byLabel
          .computeIfAbsent(Optional.ofNullable(owner.label()), label -> new ArrayList<>())
          .add(new Part(from, to, owner.label(), owner.onset()));
      from = to;
    }
    List<Part> winner = List.of();
    for (List<Part> pieces : byLabel.values()) {
      long lead = samples(pieces) - samples(winner);
      winner = lead > 0 || (lead == 0 && winner.get(0).label() == null) ? pieces : winner;
    }
    return winner.stream()
        .reduce((a, b) -> b.to() - b.from() > a.to() - a.from() ? b : a)
        .orElseThrow();
  }

  private static long samples(List<Part> pieces) {
    return pieces.stream().mapToLong(piece -> piece.to() - piece.from()).sum();
  }
}
