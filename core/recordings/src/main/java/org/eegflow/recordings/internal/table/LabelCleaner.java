package org.eegflow.recordings.internal.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps spelling variants, and words such as NA, from becoming classes of their own. */
final class LabelCleaner {
  /** What R, pandas, MATLAB, spreadsheets and databases write for an empty cell. */
  private static final Set<String> EMPTY_VALUES =
      Set.of("NA", "<NA>", "nan", "NaN", "#N/A", "NULL");

  private LabelCleaner() {}

  /**
   * Spellings that differ only in letter case or a closing period become the commonest one, with a
   * warning; single letters stay apart.
   */
  static List<String> unified(List<String> cells, Consumer<String> warnings) {
    List<String> given = cells.stream().map(UserText::code).toList();
    Map<String, Integer> counts = new LinkedHashMap<>();
    given.forEach(label -> counts.merge(label, 1, Integer::sum));
    Map<String, String> commonest = new HashMap<>();
    for (String label : counts.keySet()) {
      commonest.merge(
          spellingKey(label),
          label,
          (a, b) -> counts.getOrDefault(b, 0) > counts.getOrDefault(a, 0) ? b : a);
    }
    Map<String, String> chosen = new HashMap<>();
    for (String label : counts.keySet()) {
      String usual =
          EMPTY_VALUES.contains(label) ? "" : commonest.getOrDefault(spellingKey(label), label);
      chosen.put(label, usual);
      if (!usual.equals(label)) {
        warnings.accept(
            UserText.quote(label)
                + " is read as "
                + (usual.isEmpty() ? "empty" : UserText.quote(usual)));
      }
    }
    return given.stream().map(label -> chosen.getOrDefault(label, label)).toList();
  }

  private static String spellingKey(String label) {
    String bare = label.endsWith(".") ? label.substring(0, label.length() - 1) : label;
    return bare.length() < 2 ? label : UserText.folded(bare);
  }
}
