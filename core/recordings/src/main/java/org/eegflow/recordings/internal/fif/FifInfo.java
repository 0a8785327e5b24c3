package org.eegflow.recordings.internal.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/** The rate and channels of a FIF file. */
record FifInfo(double rate, List<FifInfo.Sensor> sensors) {
  static final String TRIGGER = "TRIG";
  private static final int CHANNEL_BYTES = 96;
  private static final Map<Integer, String> TYPES =
      Map.of(
          1, "MEG", 2, "EEG", 3, TRIGGER, 202, "EOG", 302, "EMG", 402, "ECG", 602, "RESP", 802,
          "SEEG", 803, "DBS", 902, "ECOG");
  private static final Map<Integer, String> UNITS =
      Map.of(
          1, "m", 3, "s", 6, "mol", 101, "Hz", 107, "V", 110, "S", 112, "T", 114, "degC", 116,
          "V/m2", 201, "T/m");

  /** A stored number times the range and the calibration is in the unit. */
  record Sensor(
      String name, String type, String unit, double range, double calibration, boolean bad) {}

  static FifInfo of(FifFile file, HeaderText text) {
    FifTag rate =
        file.find(FifFile.INFO, FifTag.RATE)
            .orElseThrow(
                () -> new RecordingException(file.path(), "this FIF file states no sampling rate"));
    List<FifTag> tags =
        file.all(FifFile.INFO).get(0).tags().stream()
            .filter(tag -> tag.kind() == FifTag.CHANNEL)
            .toList();
    Limits.checkSomeChannels(file.path(), tags.size());
    Set<String> badNames =
        new HashSet<>(
            file.find(FifFile.BAD_CHANNELS, FifTag.NAMES)
                .map(tag -> tag.names(text))
                .orElse(List.of()));
    double[] badNumbers =
        file.find(FifFile.INFO, FifTag.BAD_SCAN_NUMBERS).map(FifTag::numbers).orElse(new double[0]);
    Arrays.sort(badNumbers);
    // Names of over 15 characters are in a block for each channel.
    List<FifFile.Block> details = file.all(FifFile.CHANNEL_DETAILS);
    List<Sensor> sensors = new ArrayList<>();
    for (FifTag tag : tags) {
      if (tag.size() != CHANNEL_BYTES) {
        throw tag.damaged("does not describe a channel");
      }
      ByteBuffer bytes = tag.bytes();
      String brief = text.field(bytes, 80, 16);
      String name =
          details.size() == tags.size()
              ? details
                  .get(sensors.size())
                  .find(FifTag.LONG_NAME)
                  .map(full -> full.text(text))
                  .orElse(brief)
              : brief;
      sensors.add(
          new Sensor(
              name,
              TYPES.getOrDefault(bytes.getInt(8), "MISC"),
              UNITS.getOrDefault(bytes.getInt(72), "a.u."),
              bytes.getFloat(12),
              bytes.getFloat(16),
              badNames.contains(name)
                  || badNames.contains(brief)
                  || Arrays.binarySearch(badNumbers, bytes.getInt(0)) >= 0));
    }
    // A rate such as 600.615 is stored as a float; its shortest spelling is what was meant.
    return new FifInfo(
        Limits.checkRate(file.path(), Double.parseDouble(Float.toString((float) rate.number()))),
        sensors);
  }

  /**
   * Adds the channels to the list and returns their scales. Epochs are stored without the range.
   */
  List<Scale> addTo(ChannelList list, long samples, boolean epochs) {
    List<Scale> scales = new ArrayList<>();
    for (Sensor sensor : sensors) {
      Channel channel =
          new Channel(sensor.name(), sensor.unit(), rate, samples, sensor.bad(), sensor.type());
      Scale scale = new Scale(sensor.calibration() * (epochs ? 1 : sensor.range()), 0);
      if (!scale.isUsable()) {
        scales.add(list.addUnscaled(channel, "the calibration is 0 or unreadable"));
      } else if (sensor.type().equals(TRIGGER)) {
        list.addCodes(channel);
        scales.add(scale);
      } else {
        scales.add(list.add(channel, scale));
      }
    }
    return scales;
  }
}
