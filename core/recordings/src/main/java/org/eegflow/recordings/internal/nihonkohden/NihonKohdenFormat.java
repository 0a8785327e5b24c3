package org.eegflow.recordings.internal.nihonkohden;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.StoredBlocks;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/**
 * Nihon Kohden's {@code .EEG} files, with the electrode names of the {@code .21E} file and the
 * events of the {@code .LOG}. The patient's file, {@code .PNT}, is never read for its content.
 */
public final class NihonKohdenFormat implements BuiltInFormat {
  private static final Pattern SIGNATURE =
      Pattern.compile("(EEG-\\d{4}|QI-403A|DAE-2100)[A-Z ]{1,3}V\\d\\d\\.\\d\\d");
  private static final List<String> NEEDED = List.of(".21E", ".LOG");
  private static final List<String> OTHERS =
      List.of(".PNT", ".CMT", ".CN2", ".CN3", ".BFT", ".EVT", ".11D", ".TRD", ".VF2", ".EGF");

  @Override
  public boolean recognizes(byte[] head) {
    return hasSignature(head);
  }

  static boolean hasSignature(byte[] head) {
    return SIGNATURE.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  /** All files of a recording start alike. */
  @Override
  public boolean startsRecording(Path file) {
    return !hasExtensionOfPart(file)
        && (Companions.extension(file).equals(".eeg") || !Files.exists(companion(file, ".EEG")));
  }

  @Override
  public Optional<String> headerExtension(Path part) {
    return hasExtensionOfPart(part) && Files.exists(companion(part, ".EEG"))
        ? Optional.of(".EEG")
        : Optional.empty();
  }

  private static boolean hasExtensionOfPart(Path file) {
    String extension = Companions.extension(file).toUpperCase(Locale.ROOT);
    return NEEDED.contains(extension) || OTHERS.contains(extension);
  }

  @Override
  public List<Path> companions(Path file) {
    return Stream.concat(
            NEEDED.stream().map(extension -> companion(file, extension)),
            OTHERS.stream().map(extension -> companion(file, extension)).filter(Files::exists))
        .toList();
  }

  static Path companion(Path file, String extension) {
    return Companions.locate(file, null, extension, unused -> {});
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    if (!startsRecording(file)) {
      throw new RecordingException(
          file, "this is only a part of a Nihon Kohden recording; give the .EEG file instead");
    }
    return InputFile.open(file).into(input -> read(input, options));
  }

  private static Recording read(InputFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    List<WaveformBlock> waveforms = WaveformBlock.all(file, options, warnings);
    WaveformBlock first = waveforms.get(0);
    long samples = waveforms.stream().mapToLong(WaveformBlock::samples).sum();
    SampleTimeline timeline = new SampleTimeline(file.path(), first.rate(), samples);
    StoredBlocks blocks = new StoredBlocks();
    for (WaveformBlock block : waveforms) {
      if (block.rate() != first.rate() || !block.electrodes().equals(first.electrodes())) {
        throw new RecordingException(
            file.path(),
            "the channels or the rate of this Nihon Kohden file change at its block %d; export each part as EDF+"
                .formatted(waveforms.indexOf(block) + 1));
      }
      double seconds = block.clock() - first.clock();
      timeline.resume(blocks.samples(), Double.isNaN(seconds) ? 0 : seconds);
      blocks.add(
          file,
          block.start(),
          new StoredBlocks.Shape(block.samples(), SampleType.UINT16, true, false));
    }
    HeaderText text = new HeaderText(file.path(), options);
    ElectrodeNames names = new ElectrodeNames(companion(file.path(), ".21E"), text, warnings);
    ChannelList list = new ChannelList(file.path(), options, warnings);
    List<Scale> scales = new ArrayList<>();
    for (int code : first.electrodes()) {
      // The file stores no ranges: they are fixed by the kind of input.
      boolean direct = (code >= 42 && code <= 73) || code == 76 || code == 77;
      Channel channel =
          new Channel(
              names.of(code),
              direct ? "mV" : "uV",
              first.rate(),
              samples,
              false,
              direct ? "MISC" : "");
      scales.add(
          direct
              ? list.addRanged(channel, 0, 0xffff, -12002.9, 12002.56)
              : list.addRanged(channel, 0, 0xffff, -3200, 3199.902));
    }
    // Each frame ends with a word of marker bits, which is no channel.
    scales.add(Scale.AS_STORED);
    List<Event> events = new EventLog(waveforms, timeline, text, warnings).read(file.path());
    text.warnIfGuessed("the electrode names or events", warnings);
    return blocks.recording(
        "Nihon Kohden", list.finish(), scales, timeline, events, warnings, file::close);
  }
}
