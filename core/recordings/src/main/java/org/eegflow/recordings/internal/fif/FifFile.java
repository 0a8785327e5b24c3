package org.eegflow.recordings.internal.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;

/** One FIF file as nested blocks of tags. Only the blocks that a reader needs are kept. */
final class FifFile {
  static final int INFO = 101;
  static final int CHANNEL_DETAILS = 113;
  static final int BAD_CHANNELS = 359;
  static final int EVENTS = 361;
  static final int EPOCHS = 373;
  static final int ANNOTATIONS = 3810;
  static final int PREVIOUS = 1;
  static final int NEXT = 2;

  private static final int EVOKED = 104;
  private static final int REFERENCE = 118;
  private static final int EARLY_EPOCHS = 122;

  /** Raw, continuous, and raw with active shielding. */
  private static final Set<Integer> CONTINUOUS = Set.of(102, 112, 119);

  private static final Set<Integer> KEPT =
      Set.of(INFO, CHANNEL_DETAILS, BAD_CHANNELS, EVENTS, EPOCHS, ANNOTATIONS, EVOKED, REFERENCE);

  /** The tags directly inside a block. */
  record Block(int kind, List<FifTag> tags) {
    Optional<FifTag> find(int tag) {
      return tags.stream().filter(each -> each.kind() == tag).findFirst();
    }
  }

  private final InputFile file;
  private final List<Block> blocks = new ArrayList<>();
  private final Deque<Block> open = new ArrayDeque<>();
  private int kept;
  private boolean continuous;
  private final boolean cut;

  /** The tags of continuous data are too many to keep, so they are passed on in order. */
  FifFile(InputFile file, BiConsumer<FifFile, FifTag> data) {
    this.file = file;
    Set<Long> jumps = new HashSet<>();
    long at = 0;
    while (at >= 0 && at + FifTag.HEADER_BYTES <= file.size()) {
      ByteBuffer head = file.read(at, FifTag.HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      FifTag tag =
          new FifTag(file, head.getInt(), head.getInt(), at + FifTag.HEADER_BYTES, head.getInt());
      if (tag.size() < 0) {
        throw tag.damaged("has a negative size");
      }
      if (tag.position() + tag.size() > file.size()) {
        break;
      }
      accept(tag, data);
      // The next tag follows (0), is elsewhere, or there is none (-1).
      int next = head.getInt();
      if (next > 0 && next <= at && (!jumps.add(at) || jumps.size() > Limits.CHANNELS)) {
        throw tag.damaged("leads in a circle");
      }
      at = next == 0 ? tag.position() + tag.size() : next;
    }
    cut = !open.isEmpty();
  }

  private void accept(FifTag tag, BiConsumer<FifFile, FifTag> data) {
    Block block = open.peek();
    if (tag.kind() == FifTag.BLOCK_START) {
      int kind = (int) tag.number();
      Block inner = new Block(kind == EARLY_EPOCHS ? EPOCHS : kind, new ArrayList<>());
      open.push(inner);
      continuous |= CONTINUOUS.contains(kind);
      if (open.size() > Limits.NESTING) {
        throw tag.damaged("is nested deeper than the limit of " + Limits.NESTING);
      }
      if (KEPT.contains(inner.kind())) {
        blocks.add(inner);
        kept++;
      }
    } else if (tag.kind() == FifTag.BLOCK_END) {
      open.poll();
    } else if (block != null && CONTINUOUS.contains(block.kind())) {
      data.accept(this, tag);
    } else if (block != null && KEPT.contains(block.kind())) {
      block.tags().add(tag);
      kept++;
    }
    if (kept > Limits.EVENTS) {
      throw tag.damaged("is past the limit of " + Limits.EVENTS + " tags in a header");
    }
  }

  Path path() {
    return file.path();
  }

  List<Block> all(int kind) {
    return blocks.stream().filter(block -> block.kind() == kind).toList();
  }

  /** The tag in the first block of this kind. */
  Optional<FifTag> find(int block, int tag) {
    return all(block).stream().findFirst().flatMap(first -> first.find(tag));
  }

  /** The block that names the previous or next file of a split recording. */
  Optional<Block> reference(int role) {
    return all(REFERENCE).stream()
        .filter(
            block ->
                block.find(FifTag.REFERENCE_ROLE).filter(tag -> tag.number() == role).isPresent())
        .findFirst();
  }

  boolean isContinuous() {
    return continuous;
  }

  boolean hasEpochs() {
    return !all(EPOCHS).isEmpty();
  }

  boolean hasAverages() {
    return !all(EVOKED).isEmpty();
  }

  /** Whether it ends before its blocks do. */
  boolean isCut() {
    return cut;
  }
}
