package org.eegflow.recordings.internal.gdf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Breaks;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/** GDF 1 and 2, the format of BioSig. Patient fields are never decoded. */
public final class GdfFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE = Pattern.compile("GDF \\d\\.\\d\\d");
  private static final int BLOCK = 256;
  private static final Map<Integer, SampleType> TYPES =
      Map.ofEntries(
          Map.entry(0, SampleType.UINT8),
          Map.entry(1, SampleType.INT8),
          Map.entry(2, SampleType.UINT8),
          Map.entry(3, SampleType.INT16),
          Map.entry(4, SampleType.UINT16),
          Map.entry(5, SampleType.INT32),
          Map.entry(6, SampleType.UINT32),
          Map.entry(7, SampleType.INT64),
          Map.entry(8, SampleType.UINT64),
          Map.entry(16, SampleType.FLOAT32),
          Map.entry(17, SampleType.FLOAT64),
          Map.entry(279, SampleType.INT24),
          Map.entry(535, SampleType.UINT24));

  /** The voltage codes of ISO/IEEE 11073, which GDF 2 puts before the unit's text. */
  private static final Map<Integer, String> VOLTAGES =
      Map.of(4256, "V", 4259, "kV", 4274, "mV", 4275, "uV", 4276, "nV", 4277, "pV");

  @Override
  public boolean recognizes(byte[] head) {
    return SIGNATURE.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> read(input, options));
  }

  /** The fixed part of the header. A record lasts {@code seconds / divisor}. */
  private record Header(
      String format,
      double version,
      long dataStart,
      long records,
      double seconds,
      double divisor,
      int channels) {
    static Header read(InputFile file, HeaderText text) {
      file.requireHeader(BLOCK);
      ByteBuffer bytes = file.read(0, BLOCK);
      double version = HeaderText.number(text.field(bytes, 4, 4));
      boolean second = version > 1.9;
      boolean fraction = version < 2.21;
      long count = second ? bytes.getChar(252) : Integer.toUnsignedLong(bytes.getInt(252));
      int channels = Limits.checkChannels(file.path(), count);
      long dataStart = second ? (long) BLOCK * bytes.getChar(184) : bytes.getLong(184);
      if (dataStart < BLOCK * (channels + 1L)) {
        throw new RecordingException(
            file.path(),
            "the header claims %d bytes, too few for %d channels".formatted(dataStart, channels));
      }
      file.requireHeader(dataStart);
      return new Header(
          text.field(bytes, 0, 8),
          version,
          dataStart,
          bytes.getLong(236),
          fraction ? (double) Integer.toUnsignedLong(bytes.getInt(244)) : bytes.getDouble(244),
          fraction ? (double) Integer.toUnsignedLong(bytes.getInt(248)) : 1,
          channels);
    }

    double rate(long samplesPerRecord) {
      double rate = samplesPerRecord == 0 ? 0 : samplesPerRecord * divisor / seconds;
      return Math.abs(rate - Math.rint(rate)) < 1e-12 * rate ? Math.rint(rate) : rate;
    }
  }

  private static Recording read(InputFile file, ReadOptions options) {
    Path path = file.path();
    List<String> warnings = new ArrayList<>();
    HeaderText text = new HeaderText(path, options);
    Header header = Header.read(file, text);
    int count = header.channels();
    ByteBuffer fields = file.read(BLOCK, BLOCK * count);
    long recordBytes = 0;
    for (int i = 0; i < count; i++) {
      recordBytes += samples(fields, count, i) * type(path, fields, count, i).bytes();
    }
    long dataBytes = file.size() - header.dataStart();
    long records = recordBytes == 0 ? 0 : header.records();
    boolean complete = records == 0 || (records > 0 && records <= dataBytes / recordBytes);
    if (!complete) {
      records = Truncation.wholeRecords(path, options, records, dataBytes, recordBytes, warnings);
      warnings.add("events, if there were any, are lost: GDF stores them after the last sample");
    }

    ChannelList list = new ChannelList(path, options, warnings);
    List<RecordLayout.Run> runs = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < count; i++) {
      long samples = samples(fields, count, i);
      SampleType type = type(path, fields, count, i);
      String name = text.field(fields, 16 * i, 16);
      Channel channel =
          new Channel(name, unit(header, fields, i, text), header.rate(samples), samples * records);
      if (samples == 0) {
        list.note(channel, "irregularly sampled, which is not read");
      }
      Scale scale =
          list.addRanged(
              channel,
              digital(header, fields, 120 * count + 8 * i),
              digital(header, fields, 128 * count + 8 * i),
              fields.getDouble(104 * count + 8 * i),
              fields.getDouble(112 * count + 8 * i));
      runs.add(new RecordLayout.Run(offset, samples, type, scale));
      offset += samples * type.bytes();
    }
    List<Channel> channels = list.finish();
    RecordLayout layout = new RecordLayout(header.dataStart(), recordBytes, runs, false);
    double rate = header.rate(layout.ticksPerRecord());
    long table = complete ? header.dataStart() + records * recordBytes : file.size();
    List<Event> events = GdfEvents.read(file, table, header.version(), rate, options, warnings);
    LongStream breaks =
        events.stream()
            .filter(event -> event.text().equals(GdfEvents.NEW_SEGMENT))
            .mapToLong(event -> Math.round(event.onset() * rate));
    long[] ends = Breaks.ends(breaks, records * layout.ticksPerRecord());
    List<Segment> segments = Breaks.segments(path, ends, rate);
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        header.format(),
        channels,
        events,
        segments,
        warnings,
        chosen -> layout.reader(file, ends, chosen),
        file::close);
  }

  private static long samples(ByteBuffer fields, int count, int channel) {
    return Integer.toUnsignedLong(fields.getInt(216 * count + 4 * channel));
  }

  private static SampleType type(Path file, ByteBuffer fields, int count, int channel) {
    int code = fields.getInt(220 * count + 4 * channel);
    SampleType type = TYPES.get(code);
    if (type == null) {
      throw new RecordingException(
          file, "channel " + (channel + 1) + " has the unsupported sample type " + code);
    }
    return type;
  }

  private static String unit(Header header, ByteBuffer fields, int channel, HeaderText text) {
    int count = header.channels();
    if (header.version() <= 1.9) {
      return text.field(fields, 96 * count + 8 * channel, 8);
    }
    int code = fields.getChar(102 * count + 2 * channel);
    return VOLTAGES.getOrDefault(code, text.field(fields, 96 * count + 6 * channel, 6));
  }

  private static double digital(Header header, ByteBuffer fields, int at) {
    return header.version() > 1.9 ? fields.getDouble(at) : (double) fields.getLong(at);
  }
}
