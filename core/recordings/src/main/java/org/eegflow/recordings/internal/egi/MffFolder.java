package org.eegflow.recordings.internal.egi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.OpenFiles;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.XmlElement;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/**
 * Net Station's MFF: a folder of signal files and XML. The subject's file is never opened, and the
 * date serves only to place events.
 */
public final class MffFolder {
  private static final int MAX_SIGNAL_FILES = 9;

  private final Path folder;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final ChannelList channels;

  private MffFolder(Path folder, ReadOptions options) {
    this.folder = folder;
    this.options = options;
    channels = new ChannelList(folder, options, warnings);
  }

  /** By its name, which holds from the start of a copy, or by its content. */
  public static boolean recognizes(Path path) {
    return Files.isDirectory(path)
        && (FileNames.name(path).toLowerCase(Locale.ROOT).endsWith(".mff")
            || (Files.exists(path.resolve("signal1.bin"))
                && Files.exists(path.resolve("info.xml"))));
  }

  public static Recording open(Path folder, ReadOptions options) {
    return OpenFiles.into(files -> new MffFolder(folder, options).read(files));
  }

  private Recording read(OpenFiles files) {
    int eegFile = signalFile("EEG");
    if (eegFile == 0) {
      throw new RecordingException(
          folder,
          "this MFF folder has no info1.xml that declares EEG; it is incomplete, or holds spectra");
    }
    MffEpochs epochs = new MffEpochs(required("epochs.xml"));
    MffSignal eeg = signal(files, eegFile, epochs);
    SampleTimeline timeline = epochs.timeline(eeg, options, warnings);
    long[] ends = timeline.ends();
    List<Scale> scales = addEeg(eeg, required("info" + eegFile + ".xml"));
    Function<int[], SampleReader> readers = chosen -> eeg.blocks().reader(scales, ends, chosen);
    int otherFile = signalFile("PNSData");
    if (otherFile > 0) {
      MffSignal other = signal(files, otherFile, epochs);
      if (other.keepsStepWith(eeg)) {
        List<Scale> otherScales = addPhysiology(other, eeg.blocks().samples());
        long[] whole = {other.blocks().samples()};
        readers =
            JoinedReader.of(
                readers,
                eeg.channels(),
                chosen -> other.blocks().reader(otherScales, whole, chosen));
      } else {
        warnings.add(
            "the physiological channels differ from the EEG in rate or length and are left out");
      }
    }
    List<Event> events = new MffEvents(folder, epochs, eeg.rate()).read();
    List<Segment> segments = timeline.segments();
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        "EGI MFF", channels.finish(), events, segments, warnings, readers, files::close);
  }

  /** The number of the signal file with this kind of data; 0 if there is none. */
  private int signalFile(String kind) {
    for (int number = 1; number <= MAX_SIGNAL_FILES; number++) {
      Path info = folder.resolve("info" + number + ".xml");
      if (Files.exists(info) && !XmlElement.all(info, kind).isEmpty()) {
        return number;
      }
    }
    return 0;
  }

  private MffSignal signal(OpenFiles files, int number, MffEpochs epochs) {
    return MffSignal.read(
        files.open(required("signal" + number + ".bin")), epochs.lastBlocks(), options, warnings);
  }

  private List<Scale> addEeg(MffSignal signal, Path info) {
    Map<String, Double> gains = new HashMap<>();
    for (XmlElement calibration : XmlElement.all(info, "calibration")) {
      if (calibration.textOf("type").equals("GCAL")) {
        for (XmlElement gain : calibration.below("channels", "ch")) {
          gains.put(gain.attributes().getOrDefault("n", ""), HeaderText.number(gain.text()));
        }
      }
    }
    Path layout = folder.resolve("sensorLayout.xml");
    // Type 0 is an electrode and 1 the reference; the others are landmarks.
    List<XmlElement> sensors =
        (Files.exists(layout) ? XmlElement.all(layout, "sensor") : List.<XmlElement>of())
            .stream().filter(sensor -> sensor.textOf("type").matches("[01]")).toList();
    boolean described = sensors.size() == signal.channels();
    if (!described) {
      warnings.add(
          "sensorLayout.xml describes %d of the %d channels, so they are numbered"
              .formatted(sensors.size(), signal.channels()));
    }
    List<Scale> scales = new ArrayList<>();
    for (int i = 0; i < signal.channels(); i++) {
      String given = described ? sensors.get(i).textOf("name") : "";
      String name = given.matches("\\d*|None") ? "E" + (i + 1) : given;
      boolean reference = described && sensors.get(i).textOf("type").equals("1");
      Channel channel =
          new Channel(
              name,
              Channel.MICROVOLTS,
              signal.rate(),
              signal.blocks().samples(),
              false,
              reference ? "REF" : "");
      Scale scale = new Scale(gains.getOrDefault(Integer.toString(i + 1), 1.0), 0);
      scales.add(
          scale.isUsable()
              ? channels.add(channel, scale)
              : channels.addUnscaled(channel, "the gain calibration is 0 or unreadable"));
    }
    return scales;
  }

  private List<Scale> addPhysiology(MffSignal signal, long samples) {
    Path set = required("pnsSet.xml");
    List<XmlElement> sensors = XmlElement.all(set, "sensor");
    if (sensors.size() != signal.channels()) {
      throw new RecordingException(
          set,
          "it describes %d channels, but %d are stored"
              .formatted(sensors.size(), signal.channels()));
    }
    List<Scale> scales = new ArrayList<>();
    for (XmlElement sensor : sensors) {
      Channel channel =
          new Channel(
              sensor.textOf("name"), sensor.textOf("unit"), signal.rate(), samples, false, "MISC");
      scales.add(channels.add(channel, Scale.AS_STORED));
    }
    return scales;
  }

  private Path required(String name) {
    if (!Files.exists(folder.resolve(name))) {
      throw new RecordingException(folder, "this MFF folder lacks its " + name);
    }
    return folder.resolve(name);
  }
}
