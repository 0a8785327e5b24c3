package org.eegflow.recordings.internal.sidecar;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.FileNames;
import org.jspecify.annotations.Nullable;

/** Decides which BIDS sidecars belong to a recording. */
public final class Sidecars {
  public static final String EVENTS = "events.tsv";
  static final String CHANNELS = "channels.tsv";

  private static final Pattern RECORDING =
      Pattern.compile("(?<stem>(?<subject>sub-[^_]+)_(?:.*_)?)i?eeg\\.(?<extension>.+)");
  private static final String READABLE = "(edf|bdf|vhdr|set|gdf|cnt|xdf|fif|mff|trc|lay)(\\.gz)?";
  private static final List<String> SUFFIXES =
      List.of(EVENTS, "events.json", CHANNELS, "eeg.json", "ieeg.json");
  private static final Pattern SIDECAR =
      Pattern.compile("(?s).*\\.json|(.*_)?(events|channels|electrodes|scans|participants)\\.tsv");
  private static final String DESCRIPTION = "dataset_description.json";
  // From a recording's folder up through session and subject to the dataset.
  private static final int LEVELS = 4;

  private Sidecars() {}

  public static boolean isSidecar(Path file) {
    return SIDECAR.matcher(FileNames.name(file)).matches();
  }

  public static boolean isBidsRecording(Path file) {
    Matcher name = RECORDING.matcher(FileNames.name(file).toLowerCase(Locale.ROOT));
    return name.matches() && name.group("extension").matches(READABLE);
  }

  /** The subject in a BIDS file name, such as {@code sub-07}; null for any other name. */
  public static @Nullable String subject(Path recording) {
    Matcher name = RECORDING.matcher(FileNames.name(recording));
    return name.matches() ? name.group("subject") : null;
  }

  /** The sidecars of this recording alone, which move with it. They need not exist. */
  public static List<Path> ownedBy(Path recording) {
    Matcher name = RECORDING.matcher(FileNames.name(recording));
    return name.matches()
        ? SUFFIXES.stream().map(end -> recording.resolveSibling(name.group("stem") + end)).toList()
        : List.of();
  }

  /**
   * The nearest file such as {@code task-rest_events.tsv} whose entities are all the recording's,
   * by the specification's inheritance principle.
   */
  public static Optional<Path> find(Path recording, String suffix) {
    return all(recording, suffix).stream().findFirst();
  }

  /** Every such file, the nearest first. */
  static List<Path> all(Path recording, String suffix) {
    if (!isBidsRecording(recording)) {
      return List.of();
    }
    Set<Map.Entry<String, String>> own = entities(recording).entrySet();
    Pattern name = Pattern.compile("(_[^_]+-[^_]+)*+_" + Pattern.quote(suffix));
    return ancestors(recording).stream()
        .flatMap(
            folder ->
                FileNames.children(folder).stream()
                    .filter(file -> name.matcher("_" + FileNames.name(file)).matches())
                    .filter(file -> own.containsAll(entities(file).entrySet()))
                    .sorted(Comparator.comparingInt(file -> -entities(file).size())))
        .toList();
  }

  /** The recording's folder, and those above it as far as the layout goes. */
  public static List<Path> ancestors(Path recording) {
    List<Path> folders = new ArrayList<>();
    Path folder = recording.toAbsolutePath().normalize().getParent();
    while (folder != null && folders.size() < LEVELS) {
      folders.add(folder);
      boolean below =
          FileNames.name(folder).matches("(sub|ses)-.+|i?eeg")
              && !Files.exists(folder.resolve(DESCRIPTION));
      folder = below ? folder.getParent() : null;
    }
    return folders;
  }

  public static Map<String, String> entities(Path file) {
    Map<String, String> entities = new HashMap<>();
    for (String part : FileNames.name(file).split("_", -1)) {
      int dash = part.indexOf('-');
      if (dash > 0) {
        entities.put(part.substring(0, dash), part.substring(dash + 1));
      }
    }
    return entities;
  }
}
