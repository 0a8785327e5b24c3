package org.eegflow.recordings.internal.brainvision;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Breaks;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.IniSections;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.StartTimes;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/** BrainVision: a header (.vhdr or .ahdr) that names a data file and a marker file. */
public final class BrainVisionFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?i)\\W{0,4}Brain ?Vision[\\w -]{0,40}Header File");
  private static final String NEW_SEGMENT = "New Segment/";

  @Override
  public boolean recognizes(byte[] head) {
    return SIGNATURE
        .matcher(
            new String(
                head, IniSections.isUtf16(head) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8))
        .lookingAt();
  }

  @Override
  public List<Path> companions(Path file) {
    IniFile header = new IniFile(file, ReadOptions.NONE);
    return Stream.concat(
            Stream.of(dataFile(header, unused -> {})), markerFile(header, unused -> {}).stream())
        .toList();
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    IniFile header = new IniFile(file, options);
    header.choice(IniFile.COMMON, "DataType", "TIMEDOMAIN");
    int count = Limits.checkChannels(file, header.count(IniFile.COMMON, "NumberOfChannels"));
    if (count == 0) {
      throw new RecordingException(file, "NumberOfChannels is missing or 0");
    }
    String interval = header.find(IniFile.COMMON, "SamplingInterval").orElse("");
    if (!(HeaderText.number(interval) > 0)) {
      throw header.invalid("SamplingInterval", interval, "the microseconds between samples");
    }
    double rate = Limits.checkRate(file, rate(HeaderText.number(interval)));
    List<List<String>> fields = channelFields(header, count);
    Path dataFile = dataFile(header, warnings::add);
    if (!Files.exists(dataFile)) {
      throw new RecordingException(
          file,
          "its data file (DataFile in the header, or %s.eeg) is not in the same folder"
              .formatted(Companions.baseName(file)));
    }
    Markers markers = markers(header, rate, options, warnings);
    List<String> names = fields.stream().map(channel -> channel.get(0)).toList();
    DataFile data = DataFile.open(header, dataFile, names, options, warnings);
    return data.bytes()
        .into(unused -> read(header, data, fields, rate, markers, options, warnings));
  }

  private static Recording read(
      IniFile header,
      DataFile data,
      List<List<String>> fields,
      double rate,
      Markers markers,
      ReadOptions options,
      List<String> warnings) {
    List<Event> events = markers.events();
    ChannelList list = new ChannelList(header.file(), options, warnings);
    List<Scale> scales = new ArrayList<>();
    for (List<String> given : fields) {
      String unit = given.get(3).isBlank() ? Channel.MICROVOLTS : given.get(3).strip();
      Channel channel = new Channel(given.get(0).strip(), unit, rate, data.samples());
      double resolution = given.get(2).isBlank() ? 1 : HeaderText.number(given.get(2).strip());
      Scale scale = new Scale(resolution, 0);
      scales.add(
          scale.isUsable()
              ? list.add(channel, scale)
              : list.addUnscaled(channel, "the resolution is " + HeaderText.show(resolution)));
    }
    List<Channel> channels = list.finish();
    RecordLayout layout = data.layout(scales);
    LongStream marked =
        events.stream()
            .filter(event -> event.text().startsWith(NEW_SEGMENT))
            .mapToLong(event -> Math.round(event.onset() * rate));
    long epoch = header.count(IniFile.COMMON, "SegmentDataPoints");
    long epochs = epoch == 0 ? 0 : data.samples() / epoch;
    Limits.checkEvents(header.file(), epochs);
    LongStream cut = LongStream.rangeClosed(1, epochs).map(i -> i * epoch);
    long[] ends = Breaks.ends(LongStream.concat(marked, cut), data.samples());
    List<Segment> segments = Breaks.segments(header.file(), ends, rate);
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        "BrainVision",
        channels,
        events,
        segments,
        warnings,
        chosen -> layout.reader(data.bytes(), ends, chosen),
        data.bytes()::close,
        OpenRecording.Setup.startingAt(markers.start()));
  }

  /** The interval is written with few digits: 3333.333 microseconds mean 300 Hz. */
  private static double rate(double microseconds) {
    double rate = 1e6 / microseconds;
    return Math.abs(rate - Math.rint(rate)) < 2e-7 * rate ? Math.rint(rate) : rate;
  }

  /** Each channel's name, reference, resolution and unit. */
  private static List<List<String>> channelFields(IniFile header, int count) {
    Map<String, IniFile.Entry> byKey = new HashMap<>();
    header.section("Channel Infos").forEach(entry -> byKey.putIfAbsent(entry.key(), entry));
    List<List<String>> fields = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      IniFile.Entry entry = byKey.get("ch" + number);
      if (entry == null) {
        throw new RecordingException(
            header.file(),
            "NumberOfChannels is " + count + " but [Channel Infos] has no line Ch" + number);
      }
      List<String> given = new ArrayList<>(entry.fields(5));
      // A decimal comma splits the resolution in two; no unit is a number.
      if ((given.get(2) + "," + given.get(3)).strip().matches("[+-]?\\d*,\\d+([eE][+-]?\\d+)?")) {
        String decimals = given.remove(3);
        given.set(2, given.get(2) + "." + decimals);
      }
      given.set(0, given.get(0).isBlank() ? Integer.toString(number) : given.get(0));
      fields.add(given);
    }
    if (byKey.containsKey("ch" + (count + 1))) {
      throw new RecordingException(
          header.file(), "NumberOfChannels is " + count + " but [Channel Infos] lists more");
    }
    return fields;
  }

  /** The start is the date of the marker at the first sample; see {@link StartTimes}. */
  private record Markers(List<Event> events, double start) {}

  private static Markers markers(
      IniFile header, double rate, ReadOptions options, List<String> warnings) {
    Optional<Path> file = markerFile(header, warnings::add);
    if (file.isEmpty()) {
      return new Markers(List.of(), Double.NaN);
    }
    if (!Files.exists(file.get())) {
      warnings.add("the marker file is not in the header's folder, so there are no events");
      return new Markers(List.of(), Double.NaN);
    }
    double start = Double.NaN;
    List<Event> events = new ArrayList<>();
    int unreadable = 0;
    for (IniFile.Entry entry : new IniFile(file.get(), options).section("Marker Infos")) {
      List<String> fields = entry.fields(6);
      double onset = (HeaderText.number(fields.get(2).strip()) - 1) / rate;
      double duration = HeaderText.number(fields.get(3).strip()) / rate;
      if (onset <= 0 && Double.isNaN(start)) {
        start = StartTimes.ofDigits(fields.get(5).strip());
      }
      if (Double.isFinite(onset)) {
        String text = fields.get(0) + "/" + fields.get(1);
        events.add(new Event(onset, Double.isFinite(duration) ? Math.max(0, duration) : 0, text));
      } else {
        unreadable++;
      }
    }
    if (unreadable > 0) {
      warnings.add(unreadable + " markers have no readable position and are left out");
    }
    return new Markers(events, start);
  }

  private static Path dataFile(IniFile header, Consumer<String> warnings) {
    String stored = storedName(header, "DataFile").orElse(null);
    boolean dat = stored != null && stored.toLowerCase(Locale.ROOT).endsWith(".dat");
    return Companions.locate(header.file(), stored, dat ? ".dat" : ".eeg", warnings);
  }

  private static Optional<Path> markerFile(IniFile header, Consumer<String> warnings) {
    String extension = Companions.extension(header.file()).equals(".ahdr") ? ".amrk" : ".vmrk";
    return storedName(header, "MarkerFile")
        .map(stored -> Companions.locate(header.file(), stored, extension, warnings));
  }

  private static Optional<String> storedName(IniFile header, String key) {
    return header
        .find(IniFile.COMMON, key)
        .map(name -> name.replace("$b", Companions.baseName(header.file())));
  }
}
