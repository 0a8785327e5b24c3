package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What stays together when windows are divided, from the strictest to the loosest. */
public enum Grouping {
  SUBJECT("subjects"),
  RECORDING("recordings"),
  TRIAL("trials"),
  /** Each class of each recording in five consecutive parts. */
  TIME("blocks of time"),
  WINDOW("windows");

  private static final int BLOCKS = 5;

  private final String plural;

  Grouping(String plural) {
    this.plural = plural;
  }

  public String plural() {
    return plural;
  }

  /** Names a group; equal names mean the same group, whichever windows they come from. */
  public record Group(String subject, int recording, long part) {}

  /** Each unit's group. A recording with no subject counts as a subject of its own. */
  public List<Group> groups(LabelledWindows labelled, int[] units) {
    Map<Group, Integer> sizes = new HashMap<>();
    int[] places = new int[units.length];
    for (int i = 0; i < units.length; i++) {
      places[i] = sizes.merge(classOf(labelled.unit(units[i])), 1, Integer::sum) - 1;
    }
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < units.length; i++) {
      LabelledWindows.Unit unit = labelled.unit(units[i]);
      String subject = labelled.recording(units[i]).subject();
      long part =
          switch (this) {
            case SUBJECT, RECORDING -> 0;
            case TRIAL -> unit.info().trial();
            case TIME ->
                unit.label() * (long) BLOCKS
                    + places[i] * (long) BLOCKS / sizes.getOrDefault(classOf(unit), 1);
            case WINDOW -> places[i] * (long) labelled.classes().size() + unit.label();
          };
      groups.add(
          this == SUBJECT && subject != null
              ? new Group(subject, 0, 0)
              : new Group("", unit.recording(), part));
    }
    return groups;
  }

  private static Group classOf(LabelledWindows.Unit unit) {
    return new Group("", unit.recording(), unit.label());
  }

  /** Each unit's group as a number, counted from 0 in the order of appearance. */
  public int[] numbers(LabelledWindows labelled, int[] units) {
    Map<Group, Integer> numbers = new HashMap<>();
    return groups(labelled, units).stream()
        .mapToInt(group -> numbers.computeIfAbsent(group, each -> numbers.size()))
        .toArray();
  }

  /** The number of groups that each class occurs in. */
  public int[] spread(LabelledWindows labelled, int[] units) {
    List<Group> groups = groups(labelled, units);
    List<Set<Group>> byClass =
        labelled.classes().stream().<Set<Group>>map(name -> new HashSet<>()).toList();
    for (int i = 0; i < units.length; i++) {
      byClass.get(labelled.unit(units[i]).label()).add(groups.get(i));
    }
    return byClass.stream().mapToInt(Set::size).toArray();
  }

  /** Whether most classes can still be learned when any one group is left out. */
  public boolean canDivide(LabelledWindows labelled, int[] units) {
    int[] spread = spread(labelled, units);
    long shared = Arrays.stream(spread).filter(count -> count > 1).count();
    return shared > 1 && 2 * shared > Arrays.stream(spread).filter(count -> count > 0).count();
  }

  /** This grouping if it can divide the units, or else the next that can. */
  public Grouping orLooser(LabelledWindows labelled, int[] units) {
    return EnumSet.range(this, WINDOW).stream()
        .filter(each -> each == WINDOW || each.canDivide(labelled, units))
        .findFirst()
        .orElseThrow();
  }
}
