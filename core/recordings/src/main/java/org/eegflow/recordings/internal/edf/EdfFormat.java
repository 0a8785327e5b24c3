package org.eegflow.recordings.internal.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/** EDF, EDF+, BDF and BDF+. */
public final class EdfFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE = Pattern.compile("(?s).BIOSEMI");
  private static final Pattern VERSION_THEN_WORDS =
      Pattern.compile("0[ \0]{7}[^\r\n]*[A-DF-Za-df-z].*", Pattern.DOTALL);
  private static final Pattern START_TIME = Pattern.compile("(\\d\\d[.:]\\d\\d[.:]\\d\\d){2}");

  /**
   * EDF's signature is only "0" and spaces, which a table of numbers may start with too. Any one
   * sign is enough, so that a damaged header gets a message about EDF and is not quoted as text.
   */
  /** The header has local time with no zone, and two digits for a year from 1985 to 2084. */
  @Override
  public Optional<Instant> startTime(Path file) {
    DateTimeFormatter form =
        new DateTimeFormatterBuilder()
            .appendPattern("dd.MM.")
            .appendValueReduced(ChronoField.YEAR, 2, 2, 1985)
            .appendPattern("HH.mm.ss")
            .toFormatter(Locale.ROOT);
    try (InputStream in = InputFile.stream(file)) {
      in.skipNBytes(168);
      String text = new String(in.readNBytes(16), StandardCharsets.US_ASCII).replace(':', '.');
      return Optional.of(
          LocalDateTime.parse(text, form).atZone(ZoneId.systemDefault()).toInstant());
    } catch (DateTimeParseException anonymised) {
      return Optional.empty();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  @Override
  public boolean recognizes(byte[] head) {
    int length = Math.min(head.length, EdfHeader.BLOCK);
    String start = new String(head, 0, length, StandardCharsets.ISO_8859_1);
    if (SIGNATURE.matcher(start).lookingAt()) {
      return true;
    }
    if (start.startsWith("GDF ") || start.indexOf('\n') >= 0) {
      return start.startsWith("0       ") && statesItsOwnSize(head);
    }
    return (VERSION_THEN_WORDS.matcher(start).matches() && !start.matches("(?i)[-+.,\\d\\snae]*"))
        || (length >= 184 && START_TIME.matcher(start).region(168, 184).matches())
        || statesItsOwnSize(head);
  }

  private static boolean statesItsOwnSize(byte[] head) {
    if (head.length < EdfHeader.BLOCK) {
      return false;
    }
    ByteBuffer fixed = ByteBuffer.wrap(head);
    double signals = EdfHeader.number(fixed, 252, 4);
    return signals > 0 && EdfHeader.number(fixed, 184, 8) == EdfHeader.BLOCK * (signals + 1);
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> read(input, options));
  }

  private static Recording read(InputFile file, ReadOptions options) {
    Path path = file.path();
    List<String> warnings = new ArrayList<>();
    EdfHeader header = EdfHeader.read(file, new HeaderText(path, options), warnings);
    if (header.recordBytes() == 0) {
      throw new RecordingException(path, "none of its signals has any samples");
    }
    boolean timed = header.recordSeconds() > 0;
    if (!timed && header.signals().stream().noneMatch(EdfHeader.Signal::isAnnotations)) {
      throw new RecordingException(
          path,
          "the duration of a data record (header byte 244) is %s, so the sampling rate is unknown"
              .formatted(HeaderText.show(header.recordSeconds())));
    }
    long dataBytes = file.size() - header.dataStart();
    long records =
        Truncation.wholeRecords(
            path, options, header.records(), dataBytes, header.recordBytes(), warnings);

    ChannelList list = new ChannelList(path, options, warnings);
    List<RecordLayout.Run> runs = new ArrayList<>();
    int status = -1;
    for (EdfHeader.Signal signal : header.signals()) {
      if (signal.isAnnotations()) {
        continue;
      }
      int samples = timed ? signal.samples() : 0;
      double rate = samples == 0 ? 0 : rate(samples, header.recordSeconds());
      Channel channel = new Channel(signal.label(), signal.unit(), rate, samples * records);
      boolean codes =
          header.type() == SampleType.INT24 && signal.label().equalsIgnoreCase("Status");
      status = codes ? runs.size() : status;
      if (!timed) {
        list.note(channel, "no samples are read, because data records have no duration");
      }
      Scale scale = codes ? list.addCodes(channel) : add(list, channel, signal);
      runs.add(new RecordLayout.Run(signal.offset(), samples, header.type(), scale));
    }
    List<Channel> channels = list.finish();
    RecordLayout layout = new RecordLayout(header.dataStart(), header.recordBytes(), runs, false);

    RecordClock clock = new RecordClock(path, header, layout.ticksPerRecord());
    List<Event> events = Annotations.read(file, header, records, clock, options, warnings);
    clock.finish(records, warnings);
    List<Segment> segments = clock.segments();
    long[] ends = clock.segmentEnds();
    if (status >= 0) {
      SampleReader codes = layout.reader(file, ends, new int[] {status});
      events.addAll(StatusTriggers.read(codes, channels.get(status).rate(), segments, warnings));
    }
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

  /** Divides as decimals do: 7 samples in 0.07 s are 100 Hz, not 99.99999999999999. */
  private static double rate(int samples, double seconds) {
    double rate = samples / seconds;
    return Math.abs(rate - Math.rint(rate)) < 1e-12 * rate ? Math.rint(rate) : rate;
  }

  private static Scale add(ChannelList list, Channel channel, EdfHeader.Signal signal) {
    return list.addRanged(
        channel,
        signal.digitalMin(),
        signal.digitalMax(),
        signal.physicalMin(),
        signal.physicalMax());
  }
}
