package org.eegflow.recordings.internal.egi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.StoredBlocks;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/**
 * Net Station's simple binary files, big-endian, whole or in segments. Each frame holds a sample of
 * every channel and then the state of every event code. The date is only checked for its range.
 */
public final class EgiRawFormat implements BuiltInFormat {
  private static final int FIXED_BYTES = 30;
  private static final int SEGMENT_HEADER_BYTES = 6;

  /** Enough for the most categories and event codes that the header's counts allow in practice. */
  private static final int MAX_HEADER_BYTES = 1 << 20;

  private static final String NEW_EPOCH = "epoc";

  private record Header(
      List<String> categories, int segments, long samples, List<String> codes, int bytes) {}

  /** There is no signature, so the version, the date, the rate and the channels must all fit. */
  @Override
  public boolean recognizes(byte[] head) {
    if (head.length < FIXED_BYTES) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(head);
    return header.getInt(0) >= 2
        && header.getInt(0) <= 7
        && header.getChar(6) <= 12
        && header.getChar(8) <= 31
        && header.getChar(10) <= 24
        && header.getChar(12) <= 60
        && header.getChar(14) <= 60
        && header.getShort(20) > 0
        && header.getShort(22) > 0
        && header.getChar(26) <= 64;
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> read(input, options));
  }

  private static Recording read(InputFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    ByteBuffer fixed =
        file.read(0, (int) Math.min(file.size(), MAX_HEADER_BYTES)).order(ByteOrder.BIG_ENDIAN);
    boolean segmented = fixed.getInt(0) % 2 == 1;
    SampleType type =
        List.of(SampleType.INT16, SampleType.FLOAT32, SampleType.FLOAT64)
            .get(fixed.getInt(0) / 2 - 1);
    double rate = fixed.getShort(20);
    int channels = fixed.getShort(22);
    Header header = header(file.path(), fixed, segmented, new HeaderText(file.path(), options));
    int stored = Limits.checkChannels(file.path(), (long) channels + header.codes().size());
    long frameBytes = (long) stored * type.bytes();

    StoredBlocks blocks = new StoredBlocks();
    List<Event> events = new ArrayList<>();
    long at = header.bytes();
    for (int segment = 0; segment < header.segments(); segment++) {
      long start = at + (segmented ? SEGMENT_HEADER_BYTES : 0);
      long held = Math.min(header.samples(), Math.max(0, file.size() - start) / frameBytes);
      if (segmented && held > 0) {
        int category = file.read(at, 2).order(ByteOrder.BIG_ENDIAN).getShort();
        boolean named = category >= 1 && category <= header.categories().size();
        String name = named ? header.categories().get(category - 1) : Integer.toString(category);
        events.add(new Event(blocks.samples() / rate, held / rate, name));
      }
      blocks.add(file, start, new StoredBlocks.Shape(held, type, true, true));
      at = start + header.samples() * frameBytes;
    }
    long promised = header.segments() * header.samples();
    if (blocks.samples() < promised) {
      String counts = "the header promises %d samples but the file holds %d";
      Truncation.report(
          file.path(), options, counts.formatted(promised, blocks.samples()), warnings::add);
    } else if (at < file.size()) {
      warnings.add(
          file.size() - at + " bytes after the samples that the header counts are left out");
    }
    SampleTimeline timeline = new SampleTimeline(file.path(), rate, blocks.samples());
    for (int segment = 1; segment < header.segments(); segment++) {
      timeline.split(segment * header.samples());
    }

    // With no bits and no range, the samples are microvolts already.
    int bits = fixed.getChar(26);
    int range = fixed.getChar(28);
    Scale scale = new Scale(bits == 0 || range == 0 ? 1 : range / Math.pow(2, bits), 0);
    ChannelList list = new ChannelList(file.path(), options, warnings);
    List<Scale> scales = new ArrayList<>();
    for (int i = 1; i <= channels; i++) {
      scales.add(list.add(new Channel("E" + i, Channel.MICROVOLTS, rate, blocks.samples()), scale));
    }
    scales.addAll(Collections.nCopies(header.codes().size(), Scale.AS_STORED));
    if (stored > channels) {
      SampleReader states =
          blocks.reader(scales, timeline.ends(), IntStream.range(channels, stored).toArray());
      for (Event event : events(file.path(), states, header.codes(), rate)) {
        events.add(event);
        if (event.text().equals(NEW_EPOCH)) {
          timeline.split(Math.round(event.onset() * rate));
        }
      }
    }
    return blocks.recording(
        "EGI raw", list.finish(), scales, timeline, events, warnings, file::close);
  }

  private static Header header(Path file, ByteBuffer bytes, boolean segmented, HeaderText text) {
    try {
      bytes.position(FIXED_BYTES);
      List<String> categories = new ArrayList<>();
      for (int left = segmented ? bytes.getChar() : 0; left > 0; left--) {
        categories.add(text(bytes, bytes.get() & 0xff, text));
      }
      int segments = segmented ? bytes.getChar() : 1;
      long samples = Integer.toUnsignedLong(bytes.getInt());
      List<String> codes = new ArrayList<>();
      for (int left = bytes.getChar(); left > 0; left--) {
        codes.add(text(bytes, 4, text));
      }
      return new Header(categories, segments, samples, codes, bytes.position());
    } catch (BufferUnderflowException e) {
      throw new RecordingException(file, "truncated: this EGI file ends inside its header", e);
    }
  }

  private static String text(ByteBuffer bytes, int length, HeaderText text) {
    byte[] field = new byte[length];
    bytes.get(field);
    return text.field(ByteBuffer.wrap(field), 0, length);
  }

  /** An event for each run of samples in which a code is on. */
  private static List<Event> events(
      Path file, SampleReader states, List<String> codes, double rate) {
    List<Event> events = new ArrayList<>();
    long[] on = new long[codes.size()];
    long done = 0;
    int segment = 0;
    while (true) {
      Chunk chunk = states.next();
      boolean ended = chunk == null || chunk.segment() != segment;
      for (int code = 0; code < on.length; code++) {
        float[] row = chunk == null ? new float[0] : chunk.samples()[code];
        // The end of a segment counts as a sample at which every code is off.
        for (int i = ended ? -1 : 0; i < row.length; i++) {
          if (i >= 0 && row[i] != 0) {
            on[code]++;
          } else if (on[code] > 0) {
            long start = done + Math.max(i, 0) - on[code];
            events.add(new Event(start / rate, on[code] / rate, codes.get(code)));
            on[code] = 0;
          }
        }
        Limits.checkEvents(file, events.size());
      }
      if (chunk == null) {
        return events;
      }
      segment = chunk.segment();
      done += chunk.samples()[0].length;
    }
  }
}
