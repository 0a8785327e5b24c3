package org.eegflow.cli.internal.files;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.internal.Formats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that gives recordings a clock time. Use as a mixin. */
public final class ClockOption {
  @Option(
      names = "--clock",
      paramLabel = "TIME|file",
      description =
          "When the recordings began, as in 2025-03-01T22:30, or 'file' for the date in each file (EDF, BDF, archives), which can identify a patient.")
  @Nullable String start;

  /** The clock time of a recording's first sample, if the user asked for one. */
  public Optional<Instant> of(DatasetEntry entry) {
    if (start == null) {
      return Optional.empty();
    }
    if (start.equalsIgnoreCase("file")) {
      return Optional.of(
          Formats.startTime(entry.path())
              .orElseThrow(
                  () ->
                      new UsageException(
                          entry.name()
                              + ": no start time can be read from this file; give one, as in --clock 2025-03-01T22:30")));
    }
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              start.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
      return Optional.of(
          time instanceof LocalDateTime local
              ? local.atZone(ZoneId.systemDefault()).toInstant()
              : Instant.from(time));
    } catch (DateTimeParseException e) {
      throw new UsageException(
          "--clock takes 'file' or a time such as 2025-03-01T22:30 or 2025-03-01T21:30:00Z; not '"
              + start
              + "'");
    }
  }
}
