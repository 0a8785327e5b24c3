package org.eegflow.recordings.internal.sidecar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.table.UserText;

/** Collects a header's channels, converting each voltage to microvolts by its own unit. */
public final class ChannelList {
  private static final int NAMES_IN_A_WARNING = 5;

  private final Path file;
  private final String givenUnit;
  private final String commonUnit;
  private final String triggerChannel;
  private final ChannelTable sidecar;
  private final List<String> warnings;
  private final List<Channel> channels = new ArrayList<>();
  private final Map<String, List<String>> namesByProblem = new LinkedHashMap<>();

  public ChannelList(Path file, ReadOptions options, List<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    // SidecarMerger reads the same files and reports their warnings.
    commonUnit = JsonSidecar.ofRecording(file, unused -> {}).unit();
    sidecar = ChannelTable.of(file, options, unused -> {});
    givenUnit = options.find("unit").orElse("");
    triggerChannel = options.find("event-column").map(UserText::key).orElse("");
    if (!givenUnit.isEmpty() && Units.microvoltsPer(givenUnit).isEmpty()) {
      throw new RecordingException(file, "the unit '" + givenUnit + "' is not V, mV, uV or nV");
    }
  }

  /** Adds a channel whose {@code scale} gives the file's unit; returns the scale to read it by. */
  public Scale add(Channel channel, Scale scale) {
    if (!triggerChannel.isEmpty() && triggerChannel.equals(UserText.key(channel.name()))) {
      addCodes(channel);
      return scale;
    }
    String unit = channel.unit();
    String listed = sidecar.unit(channel.name());
    if (Units.microvoltsPer(unit).isEmpty() && Units.isUnknown(unit)) {
      listed = listed.isEmpty() ? commonUnit : listed;
      if (givenUnit.isEmpty() && listed.isEmpty()) {
        String what = unit.isEmpty() ? "no unit" : "the unknown unit '" + unit + "'";
        note(channel, what + ", so values are as stored; set one with --unit");
      } else {
        unit = givenUnit.isEmpty() ? listed : givenUnit;
      }
    } else if (!listed.isEmpty()
        && !Units.microvoltsPer(listed).equals(Units.microvoltsPer(unit))) {
      note(
          channel,
          "channels.tsv gives the unit '"
              + listed
              + "', but the recording's '"
              + unit
              + "' is used");
    }
    OptionalDouble microvolts = Units.microvoltsPer(unit);
    keep(channel, microvolts.isPresent() ? Channel.MICROVOLTS : unit, channel.bad());
    double factor = microvolts.orElse(1);
    return new Scale(scale.gain() * factor, scale.bias() * factor);
  }

  /** Adds a channel whose header maps a range of stored numbers onto a physical one. */
  public Scale addRanged(
      Channel channel, double storedMin, double storedMax, double min, double max) {
    double gain = (max - min) / (storedMax - storedMin);
    Scale scale = new Scale(gain, min - storedMin * gain);
    if (scale.isUsable()) {
      return add(channel, scale);
    }
    return addUnscaled(
        channel,
        "the digital minimum and maximum are %s and %s, the physical ones %s and %s"
            .formatted(
                HeaderText.show(storedMin),
                HeaderText.show(storedMax),
                HeaderText.show(min),
                HeaderText.show(max)));
  }

  /** Adds a channel of codes, which are no voltage whatever the header says. */
  public Scale addCodes(Channel channel) {
    keep(channel, Units.microvoltsPer(channel.unit()).isPresent() ? "" : channel.unit(), false);
    return Scale.AS_STORED;
  }

  /** Adds a channel that cannot be scaled. It is marked bad and keeps its stored numbers. */
  public Scale addUnscaled(Channel channel, String why) {
    note(channel, why + ", so it is marked bad and its values are as stored");
    keep(channel, "", true);
    return Scale.AS_STORED;
  }

  /** Warns about a channel. Channels with the same problem share one warning. */
  public void note(Channel channel, String problem) {
    namesByProblem.computeIfAbsent(problem, key -> new ArrayList<>()).add(channel.name());
  }

  /** The channels. Call it once: it adds the warnings. */
  public List<Channel> finish() {
    namesByProblem.forEach((problem, names) -> warnings.add(describe(names) + ": " + problem));
    return channels;
  }

  private void keep(Channel channel, String unit, boolean bad) {
    if (channel.samples() > 0) {
      Limits.checkRate(file, channel.rate());
    }
    channels.add(
        new Channel(channel.name(), unit, channel.rate(), channel.samples(), bad, channel.type()));
  }

  private static String describe(List<String> names) {
    int shown = Math.min(names.size(), NAMES_IN_A_WARNING);
    return (names.size() == 1 ? "channel '" : "channels '")
        + String.join("', '", names.subList(0, shown))
        + (shown < names.size() ? "' and " + (names.size() - shown) + " more" : "'");
  }
}
