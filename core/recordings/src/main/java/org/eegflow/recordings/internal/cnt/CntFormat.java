package org.eegflow.recordings.internal.cnt;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Breaks;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/**
 * Neuroscan's continuous files: a setup block, a block for each electrode, the samples, an event
 * table. Patient fields are never decoded.
 */
public final class CntFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE = Pattern.compile("Version [34]\\.\\d+ *\0");

  @Override
  public boolean recognizes(byte[] head) {
    return SIGNATURE.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> read(input, options));
  }

  private static Recording read(InputFile file, ReadOptions options) {
    Path path = file.path();
    List<String> warnings = new ArrayList<>();
    CntSetup setup = CntSetup.read(file, options, warnings);
    CntEvents table = CntEvents.read(file, setup, options, warnings);
    CntStorage storage = new CntStorage(file, setup, options);
    SampleType type = storage.sampleType(table);
    int block = storage.blockSamples(type, warnings);
    long frameBytes = (long) setup.channels() * type.bytes();
    long stored = setup.dataBytes() / (frameBytes * block) * block;
    long samples = setup.samples() > 0 ? Math.min(stored, setup.samples()) : stored;
    if (setup.samples() > 0 && setup.samples() != stored) {
      warnings.add(
          "the header counts %d samples and the file has room for %d; %d are read"
              .formatted(setup.samples(), stored, samples));
    }

    ChannelList list = new ChannelList(path, options, warnings);
    HeaderText text = new HeaderText(path, options);
    List<Scale> scales = new ArrayList<>();
    for (int i = 0; i < setup.channels(); i++) {
      ByteBuffer electrode =
          file.read(CntSetup.BYTES + (long) i * CntSetup.ELECTRODE_BYTES, CntSetup.ELECTRODE_BYTES);
      boolean bad = electrode.get(14) != 0;
      Channel channel =
          new Channel(text.field(electrode, 0, 10), Channel.MICROVOLTS, setup.rate(), samples, bad);
      double sensitivity = electrode.getFloat(59);
      double gain = sensitivity * electrode.getFloat(71) / 204.8;
      Scale scale = new Scale(gain, -gain * electrode.getShort(47));
      scales.add(
          scale.isUsable()
              ? list.add(channel, scale)
              : list.addUnscaled(channel, "the sensitivity or calibration is 0 or unreadable"));
    }
    List<Channel> channels = list.finish();
    RecordLayout layout = RecordLayout.uniform(setup.dataStart(), block, type, scales);
    long[] ends = Breaks.ends(table.breaks(frameBytes), samples);
    List<Segment> segments = Breaks.segments(path, ends, setup.rate());
    List<Event> events = table.events(frameBytes);
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        "Neuroscan CNT",
        channels,
        events,
        segments,
        warnings,
        chosen -> layout.reader(file, ends, chosen),
        file::close);
  }
}
