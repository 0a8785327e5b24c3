package org.eegflow.recordings.internal.persyst;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.IniSections;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.StoredBlocks;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.sidecar.ChannelList;
import org.eegflow.recordings.internal.table.TextDecoding;

/** Persyst's text layout ({@code .lay}) and its samples. The section on the patient is not used. */
public final class PersystFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE = Pattern.compile("(?im)^\\[(FileInfo|ChannelMap)\\] *$");
  private static final String INFO = "FileInfo";
  private static final double DAY = 86_400;

  /** Seconds by which a time stamp may be off without meaning a pause. */
  private static final double JITTER = 0.05;

  @Override
  public boolean recognizes(byte[] head) {
    String text = TextDecoding.head(head);
    return text != null && SIGNATURE.matcher(text).find();
  }

  @Override
  public List<Path> companions(Path file) {
    IniSections layout = new IniSections(file, new HeaderText(file, ReadOptions.NONE));
    return List.of(dataFile(file, layout, unused -> {}));
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    HeaderText text = new HeaderText(file, options);
    IniSections layout = new IniSections(file, text);
    SampleType type = sampleType(file, layout);
    double rate = Limits.checkRate(file, number(file, layout, "SamplingRate"));
    Scale scale = new Scale(number(file, layout, "Calibration"), 0);
    if (!scale.isUsable()) {
      throw new RecordingException(file, "the Persyst layout's Calibration is 0");
    }
    long start =
        layout.find(INFO, "HeaderLength").isEmpty() ? 0 : count(file, layout, "HeaderLength");
    List<String> names = names(file, layout, warnings);
    Path data = dataFile(file, layout, warnings::add);
    if (!Files.exists(data)) {
      throw new RecordingException(
          file, "this Persyst layout's samples are missing; expected " + data.getFileName());
    }
    return InputFile.open(data)
        .into(
            input -> {
              long samples =
                  Truncation.wholeFrames(input, start, names.size() * type.bytes(), warnings);
              StoredBlocks blocks = new StoredBlocks();
              blocks.add(input, start, new StoredBlocks.Shape(samples, type, true, false));
              ChannelList list = new ChannelList(file, options, warnings);
              List<Scale> scales = new ArrayList<>();
              for (String name : names) {
                scales.add(list.add(new Channel(name, Channel.MICROVOLTS, rate, samples), scale));
              }
              SampleTimeline timeline = timeline(file, layout, rate, samples);
              List<Event> events = comments(layout, timeline, rate, warnings);
              text.warnIfGuessed("the layout's texts", warnings);
              return blocks.recording(
                  "Persyst", list.finish(), scales, timeline, events, warnings, input::close);
            });
  }

  private static Path dataFile(Path file, IniSections layout, Consumer<String> warnings) {
    return Companions.locateOrOwn(file, layout.find(INFO, "File").orElse(null), ".dat", warnings);
  }

  private static SampleType sampleType(Path file, IniSections layout) {
    String kind = layout.find(INFO, "FileType").orElse("Interleaved");
    boolean wide = kind.equalsIgnoreCase("32BitInterleaved");
    if (!wide && !kind.equalsIgnoreCase("Interleaved")) {
      throw new RecordingException(
          file,
          "this Persyst layout's FileType is not Interleaved, so its samples are in another"
              + " format; give that file, or export the recording from Persyst as EDF+");
    }
    long code = wide ? 7 : count(file, layout, "DataType");
    if (code != 0 && code != 7) {
      throw new RecordingException(
          file,
          "Persyst's DataType " + code + " is not supported, only 0 and 7; export it as EDF+");
    }
    return code == 0 ? SampleType.INT16 : SampleType.INT32;
  }

  private static List<String> names(Path file, IniSections layout, List<String> warnings) {
    int count = Limits.checkSomeChannels(file, count(file, layout, "WaveformCount"));
    Map<Integer, String> named = new HashMap<>();
    for (String line : layout.lines("ChannelMap")) {
      int equals = line.lastIndexOf('=');
      String index = line.substring(equals + 1).strip();
      int position = equals >= 0 && index.matches("\\d{1,5}") ? Integer.parseInt(index) : 0;
      if (position < 1 || position > count || named.containsKey(position)) {
        throw new RecordingException(
            file,
            "entry %d of the Persyst layout's [ChannelMap] needs a number of its own from 1 to %d"
                .formatted(named.size() + 1, count));
      }
      named.put(position, line.substring(0, equals).strip());
    }
    named.values().removeIf(String::isEmpty);
    if (named.size() < count) {
      warnings.add(
          "[ChannelMap] names %d of %d channels; the others are numbered"
              .formatted(named.size(), count));
    }
    return IntStream.rangeClosed(1, count).mapToObj(i -> named.getOrDefault(i, "Ch" + i)).toList();
  }

  /** Each entry of the section is a stored sample and its time of day in seconds. */
  private static SampleTimeline timeline(Path file, IniSections layout, double rate, long samples) {
    NavigableMap<Long, Double> clock = new TreeMap<>();
    for (IniSections.Setting entry : layout.settings("SampleTimes")) {
      double sample = HeaderText.number(entry.key());
      double seconds = HeaderText.number(entry.value());
      if (!Double.isFinite(sample + seconds)) {
        throw new RecordingException(
            file, "entry " + (clock.size() + 1) + " of [SampleTimes] is not two numbers");
      }
      clock.put((long) sample, seconds);
    }
    boolean wholeSeconds = clock.values().stream().allMatch(time -> time == Math.rint(time));
    double tolerance = Math.max(wholeSeconds ? 1 : JITTER, 2 / rate);
    SampleTimeline timeline = new SampleTimeline(file, rate, samples);
    clock.forEach(
        (sample, seconds) -> {
          Map.Entry<Long, Double> before = clock.lowerEntry(sample);
          if (before != null) {
            double pause = seconds - before.getValue() - (sample - before.getKey()) / rate;
            // The clock starts anew at midnight.
            pause += pause < -DAY / 2 ? DAY * Math.rint(-pause / DAY) : 0;
            if (Math.abs(pause) >= tolerance) {
              timeline.resume(sample, timeline.onset(sample.doubleValue()) + pause);
            }
          }
        });
    return timeline;
  }

  /** A comment is its time among the stored samples, its duration, two codes and its text. */
  private static List<Event> comments(
      IniSections layout, SampleTimeline timeline, double rate, List<String> warnings) {
    List<Event> events = new ArrayList<>();
    List<String> lines = layout.lines("Comments");
    for (String line : lines) {
      String[] fields = line.split(",", 5);
      if (fields.length == 5) {
        double onset = timeline.onset(HeaderText.number(fields[0].strip()) * rate);
        double duration = HeaderText.number(fields[1].strip());
        if (Double.isFinite(onset + duration)) {
          events.add(new Event(onset, Math.max(0, duration), fields[4].strip()));
        }
      }
    }
    if (events.size() < lines.size()) {
      warnings.add(
          "%d of %d lines in [Comments] have no readable time and are left out"
              .formatted(lines.size() - events.size(), lines.size()));
    }
    return events;
  }

  private static double number(Path file, IniSections layout, String key) {
    double value = HeaderText.number(layout.find(INFO, key).orElse(""));
    if (!Double.isFinite(value)) {
      throw new RecordingException(
          file, "the Persyst layout's " + key + " is missing or no number");
    }
    return value;
  }

  private static long count(Path file, IniSections layout, String key) {
    double value = number(file, layout, key);
    if (value < 0 || value != Math.rint(value)) {
      throw new RecordingException(file, "the Persyst layout's " + key + " is no whole number");
    }
    return (long) value;
  }
}
