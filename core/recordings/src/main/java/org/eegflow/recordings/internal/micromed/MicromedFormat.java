package org.eegflow.recordings.internal.micromed;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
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
 * Micromed's TRC files: a fixed header, the areas that it lists, then unsigned multiplexed samples.
 * Patient fields are never decoded.
 */
public final class MicromedFormat implements BuiltInFormat {
  private static final int HEADER_BYTES = 640;
  private static final int AREA_TABLE = 176;
  private static final int ELECTRODE_BYTES = 128;
  private static final int NOTE_BYTES = 44;
  private static final int TRIGGER_BYTES = 6;
  private static final int EVENT_NAME_BYTES = 64;
  private static final long UNUSED = 0xffff_ffffL;
  private static final Map<Integer, String> UNITS =
      Map.of(-1, "nV", 0, "uV", 1, "mV", 2, "V", 100, "%", 101, "bpm", 102, "a.u.");

  @Override
  public boolean recognizes(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return start.startsWith("* MICROMED")
        || (start.startsWith("ORDER", AREA_TABLE) && start.startsWith("LABCOD", AREA_TABLE + 16));
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> new Trace(input, options).read());
  }

  private static final class Trace {
    private final InputFile file;
    private final ReadOptions options;
    private final ByteBuffer header;
    private final HeaderText text;
    private final List<String> warnings = new ArrayList<>();

    /** An event by stored samples. */
    private record Mark(long sample, long length, String text) {}

    Trace(InputFile file, ReadOptions options) {
      this.file = file;
      this.options = options;
      file.requireHeader(HEADER_BYTES);
      header = file.read(0, HEADER_BYTES);
      text = new HeaderText(file.path(), options);
    }

    Recording read() {
      if (header.get(175) != 4) {
        throw unsupported("header type " + header.get(175));
      }
      if (header.getShort(150) != 0) {
        throw unsupported("compressed samples");
      }
      SampleType type =
          switch (header.getChar(148)) {
            case 1 -> SampleType.UINT8;
            case 2 -> SampleType.UINT16;
            case 4 -> SampleType.UINT32;
            default -> throw unsupported("samples of " + (int) header.getChar(148) + " bytes");
          };
      long start = unsigned(header, 138);
      if (start < HEADER_BYTES) {
        throw new RecordingException(file.path(), "its samples would start inside the header");
      }
      List<ByteBuffer> electrodes = electrodes();
      long samples =
          Truncation.wholeFrames(file, start, electrodes.size() * type.bytes(), warnings);
      if (electrodes.stream().map(electrode -> electrode.getChar(44)).distinct().count() > 1) {
        throw unsupported("channels of different rates");
      }
      double rate = (double) header.getChar(146) * Math.max(1, electrodes.get(0).getChar(44));
      SampleTimeline timeline = timeline(rate, samples);
      ChannelList list = new ChannelList(file.path(), options, warnings);
      List<String> inputs = electrodes.stream().map(each -> text.field(each, 2, 6)).toList();
      List<Scale> scales = new ArrayList<>();
      for (ByteBuffer electrode : electrodes) {
        String name = inputs.get(scales.size());
        if (inputs.indexOf(name) != inputs.lastIndexOf(name)) {
          name += "-" + text.field(electrode, 8, 6);
        }
        String unit = UNITS.getOrDefault((int) electrode.getShort(34), "");
        String kind = name.startsWith("MKR") ? "TRIG" : "";
        scales.add(add(list, new Channel(name, unit, rate, samples, false, kind), electrode));
      }
      List<Event> events = events(timeline, rate, samples);
      text.warnIfGuessed("the labels or notes", warnings);
      StoredBlocks blocks = new StoredBlocks();
      blocks.add(file, start, new StoredBlocks.Shape(samples, type, true, false));
      return blocks.recording(
          "Micromed TRC", list.finish(), scales, timeline, events, warnings, file::close);
    }

    private static Scale add(ChannelList list, Channel channel, ByteBuffer electrode) {
      double steps = (double) electrode.getInt(18) - electrode.getInt(14) + 1;
      double gain = ((double) electrode.getInt(30) - electrode.getInt(26)) / steps;
      Scale scale = new Scale(gain, -gain * electrode.getInt(22));
      return scale.isUsable()
          ? list.add(channel, scale)
          : list.addUnscaled(channel, "the logical or physical range is empty");
    }

    private List<ByteBuffer> electrodes() {
      int count = Limits.checkSomeChannels(file.path(), header.getChar(142));
      ByteBuffer order = area("ORDER");
      ByteBuffer all = area("LABCOD");
      List<ByteBuffer> electrodes = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        if (2 * i + 2 > order.limit() || order.getChar(2 * i) >= all.limit() / ELECTRODE_BYTES) {
          throw new RecordingException(
              file.path(), "channel " + (i + 1) + " is not in the header's table of electrodes");
        }
        electrodes.add(
            all.slice(order.getChar(2 * i) * ELECTRODE_BYTES, ELECTRODE_BYTES).order(all.order()));
      }
      return electrodes;
    }

    /** A reduced file lists each stretch's sample in the original and in this file. */
    private SampleTimeline timeline(double rate, long samples) {
      SampleTimeline timeline = new SampleTimeline(file.path(), rate, samples);
      ByteBuffer kept = area("TRONCA");
      long origin = kept.limit() >= 8 && unsigned(kept, 4) == 0 ? unsigned(kept, 0) : 0;
      for (int at = 0; at + 8 <= kept.limit(); at += 8) {
        timeline.resume(unsigned(kept, at + 4), (unsigned(kept, at) - origin) / rate);
      }
      return timeline;
    }

    private List<Event> events(SampleTimeline timeline, double rate, long samples) {
      List<Mark> marks = new ArrayList<>();
      ByteBuffer triggers = area("TRIGGER");
      for (int at = 0; at + TRIGGER_BYTES <= triggers.limit(); at += TRIGGER_BYTES) {
        long sample = unsigned(triggers, at);
        int code = triggers.getChar(at + 4);
        if (sample != UNUSED && (sample != 0 || code != 0)) {
          marks.add(new Mark(sample, 0, Integer.toString(code)));
        }
      }
      ByteBuffer notes = area("NOTE");
      // What follows the first unused slot is left over from deleted notes.
      for (int at = 0;
          at + NOTE_BYTES <= notes.limit() && notes.getInt(at) != 0;
          at += NOTE_BYTES) {
        marks.add(new Mark(unsigned(notes, at), 0, text.field(notes, at + 4, NOTE_BYTES - 4)));
      }
      addSelections("EVENT A", marks);
      addSelections("EVENT B", marks);
      Limits.checkEvents(file.path(), marks.size());
      // A file that was cut from a longer one keeps all of that one's marks.
      List<Event> events =
          marks.stream()
              .filter(mark -> mark.sample() < samples)
              .map(
                  mark ->
                      new Event(
                          timeline.onset((double) mark.sample()),
                          mark.length() / rate,
                          mark.text()))
              .toList();
      if (events.size() < marks.size()) {
        warnings.add(
            "%d of %d triggers and notes lie after the last sample and are left out"
                .formatted(marks.size() - events.size(), marks.size()));
      }
      return events;
    }

    /** The area holds a name, the first sample of each selection, then the last of each. */
    private void addSelections(String name, List<Mark> marks) {
      ByteBuffer area = area(name);
      int slots = (area.limit() - EVENT_NAME_BYTES) / 8;
      for (int i = 0; i < slots; i++) {
        long begin = unsigned(area, EVENT_NAME_BYTES + 4 * i);
        long end = unsigned(area, EVENT_NAME_BYTES + 4 * (slots + i));
        if (end > begin && end != UNUSED) {
          String given = text.field(area, 0, EVENT_NAME_BYTES);
          marks.add(new Mark(begin, end - begin, given.isEmpty() ? name : given));
        }
      }
    }

    /** Empty if the header does not list it. */
    private ByteBuffer area(String name) {
      for (int at = AREA_TABLE; at + 16 <= HEADER_BYTES; at += 16) {
        byte[] label = new byte[8];
        header.get(at, label);
        if (new String(label, StandardCharsets.ISO_8859_1).trim().equals(name)) {
          long start = unsigned(header, at + 8);
          long length = unsigned(header, at + 12);
          // An area over the fixed header would pass the patient's name off as a label or note.
          if (length > Limits.LINE_LENGTH || (length > 0 && start < AREA_TABLE)) {
            throw new RecordingException(
                file.path(), "the header gives an impossible place or size for the area " + name);
          }
          return file.read(start, (int) length);
        }
      }
      return ByteBuffer.allocate(0);
    }

    private static long unsigned(ByteBuffer bytes, int at) {
      return Integer.toUnsignedLong(bytes.getInt(at));
    }

    private RecordingException unsupported(String what) {
      return new RecordingException(
          file.path(), "a Micromed file with " + what + " is not supported; export it as EDF+");
    }
  }
}
