package org.eegflow.messaging.internal.sample;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.eegflow.schemas.SampleBlock;

/**
 * Remembers enough of a run's samples to tell a resend from a source that has restarted its count.
 * It keeps hashes of single samples, so the sizes of the blocks do not matter: every one near the
 * run's start and near its end, and ever fewer in between, about 200 for a day.
 */
public final class SampleHistory {
  /** So many samples are remembered in each doubling of the distance from the nearer end. */
  private static final int DENSITY = 4;

  private static final int GAPS_KEPT = 16;

  /** Samples that cannot be compared are taken for late ones up to this far back. */
  private static final double LATE_SECONDS = 300;

  /** The same for sample 0, with which most restarts begin. */
  private static final double LATE_START_SECONDS = 10;

  /** What a block is to the samples before it. */
  public enum Verdict {
    /** It goes on, perhaps after repeating some. */
    CONTINUES,
    /** It holds nothing new, as far as can be told. */
    REPEATS,
    /** Some of its samples come too late: their place was passed over, or holds other values. */
    LATE,
    /** The count went back, and these are other samples. */
    RESTARTS
  }

  private final NavigableMap<Long, Integer> hashes = new TreeMap<>();

  /** Stretches of which nothing is known: the index after each, by its first index. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  private long first;
  private long next;

  /** A hash of the channels and the rate. */
  private int signal;

  /** The index after the last sample. */
  public long next() {
    return next;
  }

  /**
   * Whether the block begins a new take: another recording under the same name and run. A source
   * that names no run also begins one by sending sample 0 after an end or a silence.
   */
  public boolean startsNewTake(SampleBlock block, boolean closed) {
    boolean reusesName = closed && block.getRun().isEmpty() && block.getFirstSample() == 0;
    return isSound(block) && (reusesName || judge(block) == Verdict.RESTARTS);
  }

  public Verdict judge(SampleBlock block) {
    if (!isSound(block)) {
      return Verdict.REPEATS;
    }
    long from = block.getFirstSample();
    long to = Blocks.end(block);
    if (from >= next) {
      return Verdict.CONTINUES;
    }
    if (isOtherSignal(block)) {
      return Verdict.RESTARTS;
    }
    Map<Long, Integer> known = hashes.subMap(from, to);
    if (known.entrySet().stream().anyMatch(each -> each.getValue() != hash(block, each.getKey()))) {
      // A source that takes its count from a clock overlaps a little now and then.
      return to > next && from > first ? Verdict.LATE : Verdict.RESTARTS;
    }
    Map.Entry<Long, Long> gap = gaps.lowerEntry(to);
    if (gap != null && gap.getValue() > from) {
      double late = from == 0 ? LATE_START_SECONDS : LATE_SECONDS;
      return known.isEmpty() && (next - from) / block.getRate() > late
          ? Verdict.RESTARTS
          : Verdict.LATE;
    }
    return to > next ? Verdict.CONTINUES : Verdict.REPEATS;
  }

  /** Notes the block's new samples, unless it is malformed or has other channels or rate. */
  public void add(SampleBlock block) {
    if (!isSound(block) || isOtherSignal(block) || Blocks.end(block) <= next) {
      return;
    }
    long from = Math.max(next, block.getFirstSample());
    if (hashes.isEmpty()) {
      first = from;
      signal = signal(block);
    }
    addGapUntil(from);
    next = Blocks.end(block);
    hashes.keySet().removeIf(index -> !isKept(index));
    for (long index = from; index < next; index++) {
      if (isKept(index)) {
        hashes.put(index, hash(block, index));
      }
    }
  }

  /** Notes that the samples up to this index have been answered, though not seen here. */
  public void skipTo(long index) {
    if (hashes.isEmpty()) {
      addGapUntil(index);
    }
    next = Math.max(next, index);
  }

  private void addGapUntil(long index) {
    if (index > next) {
      gaps.put(next, index);
    }
    if (gaps.size() > GAPS_KEPT) {
      // The first stays: it is the time before this reader joined.
      gaps.remove(gaps.higherKey(gaps.firstKey()));
    }
  }

  private boolean isKept(long index) {
    long distance = Math.min(index - first, next - 1 - index);
    long stride = Long.highestOneBit(Math.max(1, distance / DENSITY));
    return ((index - first) & (stride - 1)) == 0;
  }

  private static boolean isSound(SampleBlock block) {
    return block.getSamples().hasRemaining() && StreamLimits.problem(block).isEmpty();
  }

  private boolean isOtherSignal(SampleBlock block) {
    return !hashes.isEmpty() && signal != signal(block);
  }

  private static int signal(SampleBlock block) {
    return Objects.hash(List.copyOf(block.getChannels()), block.getRate());
  }

  private static int hash(SampleBlock block, long index) {
    ByteBuffer values = block.getSamples().slice().order(ByteOrder.LITTLE_ENDIAN);
    int row = values.remaining() / block.getChannels().size();
    long hash = 0;
    for (int at = (int) (index - block.getFirstSample()) * Float.BYTES;
        at < values.limit();
        at += row) {
      // Multiplying by an odd constant mixes; whole microvolts differ in few bits.
      hash =
          Long.rotateLeft(
              (hash ^ Float.floatToIntBits(values.getFloat(at))) * 0x9E3779B97F4A7C15L, 31);
    }
    return Long.hashCode(hash);
  }

  /** An estimate of the heap that this takes. */
  public long bytes() {
    return 200 + 80L * (hashes.size() + gaps.size());
  }

  /** Its first and next index, signal and number of gaps; then the gaps and hashes as pairs. */
  public long[] save() {
    LongStream.Builder numbers =
        LongStream.builder().add(first).add(next).add(signal).add(gaps.size());
    gaps.forEach((from, to) -> numbers.add(from).add(to));
    hashes.forEach((index, hash) -> numbers.add(index).add(hash));
    return numbers.build().toArray();
  }

  public static SampleHistory restore(long[] saved) {
    SampleHistory history = new SampleHistory();
    history.first = saved[0];
    history.next = saved[1];
    history.signal = (int) saved[2];
    for (int at = 4; at < saved.length; at += 2) {
      if (history.gaps.size() < saved[3]) {
        history.gaps.put(saved[at], saved[at + 1]);
      } else {
        history.hashes.put(saved[at], (int) saved[at + 1]);
      }
    }
    return history;
  }
}
