package org.eegflow.deployment.internal.catalog;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegflow.schemas.WindowHeader;

/** A window passes once through a stage that several models share, and lists them in its header. */
public final class WindowHeaders {
  private WindowHeaders() {}

  /** The deployments that answer the window. */
  public static List<Long> generations(WindowHeader header) {
    List<Long> others = Objects.requireNonNullElse(header.getOtherGenerations(), List.of());
    return Stream.concat(Stream.of(header.getGeneration()), others.stream()).toList();
  }

  /**
   * Takes at least one. The first release reads only the first, so the unnamed model goes there.
   */
  public static void setGenerations(WindowHeader header, List<Long> generations) {
    header.setGeneration(generations.get(0));
    header.setOtherGenerations(
        generations.size() == 1 ? null : generations.subList(1, generations.size()));
  }
}
