package org.eegflow.methods.internal.profile;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The text of {@code unfamiliar}: causes between semicolons, each written {@code title: detail}. A
 * title starts with its {@link Kind} and stays the same while the fault lasts; a detail may not.
 */
public final class Causes {
  /** For a window that came without statistics. */
  public static final String UNCHECKED =
      of(
          Kind.UNCHECKED,
          "signal",
          "an older ingest or feature service did not pass on its statistics, so upgrade them");

  private static final String BETWEEN = "; ";
  private static final String AFTER_TITLE = ": ";

  /** The first word of a cause, in lower case. */
  public enum Kind {
    DEAD,
    NOISY,
    SCALE,
    OFFSET,
    MAINS,
    REFERENCE,
    SPECTRUM,
    UNCHECKED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private Causes() {}

  /** A channel's name must not look like the end of a title or of a cause. */
  static String of(Kind kind, String which, String detail) {
    String title = (kind.word() + " " + which.replaceAll("([;:])(\\s+|$)", "$1_")).strip();
    return title + AFTER_TITLE + detail;
  }

  static @Nullable String join(List<String> causes) {
    return causes.isEmpty() ? null : String.join(BETWEEN, causes);
  }

  public static List<String> split(@Nullable String unfamiliar) {
    return unfamiliar == null ? List.of() : List.of(unfamiliar.split(BETWEEN, -1));
  }

  public static String title(String cause) {
    return cause.split(AFTER_TITLE, 2)[0];
  }

  /** The word of its {@link Kind}. */
  public static String kind(String cause) {
    return title(cause).split(" ", 2)[0];
  }
}
