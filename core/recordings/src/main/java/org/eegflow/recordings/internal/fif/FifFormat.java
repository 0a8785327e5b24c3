package org.eegflow.recordings.internal.fif;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.OpenFiles;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.StoredBlocks;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.sidecar.ChannelList;
import org.eegflow.recordings.internal.table.UserText;

/**
 * The FIF files of MNE and Neuromag, continuous or epoched, whole or split. The subject's block is
 * never decoded.
 */
public final class FifFormat implements BuiltInFormat {
  private static final byte[] SIGNATURE = {0, 0, 0, 100, 0, 0, 0, 31};
  private static final int MAX_PARTS = 1000;

  /** The later files of split epochs do not point back, so only their names tell. */
  private static final Pattern LATER_EPOCHS =
      Pattern.compile("(?is).*([-_]epo-\\d+|_split-0*([2-9]|[1-9]\\d+)_epo)");

  @Override
  public boolean recognizes(byte[] head) {
    return head.length >= SIGNATURE.length
        && Arrays.equals(head, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length);
  }

  @Override
  public boolean startsRecording(Path path) {
    try (InputFile input = InputFile.open(path)) {
      FifFile file = new FifFile(input, (unused, tag) -> {});
      return !isLaterPart(file) && (file.isContinuous() || file.hasEpochs() || file.isCut());
    }
  }

  private static boolean isLaterPart(FifFile file) {
    return file.reference(FifFile.PREVIOUS).isPresent()
        || LATER_EPOCHS.matcher(Companions.baseName(file.path())).matches();
  }

  @Override
  public List<Path> companions(Path first) {
    List<Path> parts = new ArrayList<>(List.of(first));
    for (int i = 0; i < parts.size() && Files.exists(parts.get(i)); i++) {
      try (InputFile input = InputFile.open(parts.get(i))) {
        addNext(parts, new FifFile(input, (unused, tag) -> {}), unused -> {});
      }
    }
    return parts.subList(1, parts.size());
  }

  private static void addNext(List<Path> parts, FifFile last, Consumer<String> warnings) {
    Optional<FifFile.Block> reference = last.reference(FifFile.NEXT);
    if (reference.isPresent()) {
      HeaderText text = new HeaderText(last.path(), ReadOptions.NONE);
      String stored =
          reference.get().find(FifTag.REFERENCE_NAME).map(tag -> tag.text(text)).orElse(null);
      Path next =
          Companions.locateOrOwn(parts.get(0), stored, "-" + parts.size() + ".fif", warnings);
      if (parts.contains(next) || parts.size() == MAX_PARTS) {
        throw new RecordingException(
            last.path(), "its split files lead in a circle, or are too many");
      }
      parts.add(next);
    }
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return OpenFiles.into(files -> read(file, files, options));
  }

  private static Recording read(Path path, OpenFiles files, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    HeaderText text = new HeaderText(path, options);
    FifBuffers buffers = new FifBuffers(text);
    FifFile first = new FifFile(files.open(path), buffers::accept);
    requireSamples(first);
    if (isLaterPart(first)) {
      warnings.add("this is a later file of a split recording; give the first to read all of it");
    }
    FifInfo info = FifInfo.of(first, text);
    boolean epoched = !first.isContinuous();
    FifEpochs epochs = new FifEpochs(info, text, warnings);
    List<Path> parts = new ArrayList<>(List.of(path));
    FifFile part = first;
    for (int read = 1; ; read++) {
      if (epoched) {
        epochs.add(part);
      }
      if (part.isCut()) {
        Truncation.report(
            part.path(), options, "the FIF file ends before its data do", warnings::add);
        break;
      }
      addNext(parts, part, warnings::add);
      if (parts.size() == read) {
        break;
      }
      Path next = parts.get(read);
      if (!Files.exists(next)) {
        String missing = "file " + (read + 1) + " of this split recording is not in its folder";
        Truncation.report(path, options, missing, warnings::add);
        break;
      }
      buffers.nextFile();
      part = new FifFile(files.open(next), buffers::accept);
      if (part.isContinuous() == epoched || !FifInfo.of(part, text).equals(info)) {
        throw new RecordingException(next, "its channels or rate differ from the first file's");
      }
    }
    StoredBlocks blocks = epoched ? epochs.blocks() : buffers.blocks();
    ChannelList list = new ChannelList(path, options, warnings);
    List<Scale> scales = info.addTo(list, blocks.samples(), epoched);
    SampleTimeline timeline = new SampleTimeline(path, info.rate(), blocks.samples());
    List<Event> events =
        epoched ? epochs.place(timeline) : buffers.place(first, info.rate(), timeline);
    List<Channel> channels = list.finish();
    if (events.isEmpty() && options.find("event-column").isEmpty()) {
      offerTriggers(channels, warnings);
    }
    return blocks.recording(
        epoched ? "FIF epochs" : "FIF", channels, scales, timeline, events, warnings, files::close);
  }

  /** A file may have a dozen trigger channels that repeat each other, so the user chooses. */
  private static void offerTriggers(List<Channel> channels, List<String> warnings) {
    String offered =
        channels.stream()
            .filter(channel -> channel.type().equals(FifInfo.TRIGGER))
            .map(channel -> UserText.quote(channel.name()))
            .collect(Collectors.joining(", "));
    if (!offered.isEmpty()) {
      warnings.add(
          "there are no annotations; --event-column makes events of the codes in " + offered);
    }
  }

  private static void requireSamples(FifFile file) {
    if (file.isContinuous() || file.hasEpochs()) {
      return;
    }
    if (file.isCut()) {
      throw new RecordingException(file.path(), "truncated: the FIF file ends before its samples");
    }
    throw new RecordingException(
        file.path(),
        "this FIF file holds "
            + (file.hasAverages() ? "averages" : "no samples")
            + "; give the raw or epochs file (_raw.fif or -epo.fif)");
  }
}
