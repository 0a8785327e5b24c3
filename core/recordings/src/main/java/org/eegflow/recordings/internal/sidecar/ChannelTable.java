package org.eegflow.recordings.internal.sidecar;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;

/** What the {@code channels.tsv} of a BIDS recording says; nothing for any other recording. */
public final class ChannelTable {
  private final Map<String, String> units = new HashMap<>();
  private final Map<String, String> types = new HashMap<>();
  private final Set<String> bad = new LinkedHashSet<>();

  private ChannelTable() {}

  public static ChannelTable of(Path recording, ReadOptions options, Consumer<String> warnings) {
    ChannelTable channels = new ChannelTable();
    Sidecars.find(recording, Sidecars.CHANNELS)
        .ifPresent(file -> channels.add(Table.read(file, List.of("name"), options, warnings)));
    return channels;
  }

  private void add(Table table) {
    int name = table.column("name");
    int status = table.column("status");
    int unit = table.column("units", "unit");
    int type = table.column("type");
    for (Table.Row row : table.rows()) {
      types.putIfAbsent(UserText.folded(row.cell(name)), row.cell(type).toUpperCase(Locale.ROOT));
      units.putIfAbsent(UserText.folded(row.cell(name)), row.cell(unit));
      if (UserText.key(row.cell(status)).equals("bad")) {
        bad.add(row.cell(name));
      }
    }
  }

  /** Empty if the table gives none. */
  public String unit(String channel) {
    return units.getOrDefault(UserText.folded(channel), "");
  }

  /** The channels with the table's types, and those marked that it calls bad. */
  public List<Channel> marked(List<Channel> channels, Consumer<String> warnings) {
    Set<String> present =
        channels.stream()
            .map(channel -> UserText.folded(channel.name()))
            .collect(Collectors.toSet());
    bad.stream()
        .filter(name -> !present.contains(UserText.folded(name)))
        .forEach(
            name ->
                warnings.accept(
                    "channels.tsv marks "
                        + UserText.quote(name)
                        + " as bad, but the recording has no such channel"));
    Set<String> folded = bad.stream().map(UserText::folded).collect(Collectors.toSet());
    return channels.stream()
        .map(
            channel ->
                new Channel(
                    channel.name(),
                    channel.unit(),
                    channel.rate(),
                    channel.samples(),
                    channel.bad() || folded.contains(UserText.folded(channel.name())),
                    types.getOrDefault(UserText.folded(channel.name()), channel.type())))
        .toList();
  }
}
