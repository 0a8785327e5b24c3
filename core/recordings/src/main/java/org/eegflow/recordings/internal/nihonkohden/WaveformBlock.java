package org.eegflow.recordings.internal.nihonkohden;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;

/**
 * A stretch that was recorded in one go.
 *
 * @param start the position of its samples
 * @param electrodes the code of each channel
 * @param clock when it began, in seconds; NaN if unknown. Only differences leave this package
 */
record WaveformBlock(long start, long samples, int rate, List<Integer> electrodes, double clock) {
  /** Where a file counts its blocks; their addresses follow. */
  static final int TABLE = 0x91;

  static final int ENTRY_BYTES = 20;
  private static final int EXTENSION = 0x3ee;
  private static final int CHANNEL_BYTES = 10;
  private static final int HEADER_BYTES = 0x27;
  private static final int EXTENDED_HEADER_BYTES = 72;

  /** At least one. */
  static List<WaveformBlock> all(InputFile file, ReadOptions options, List<String> warnings) {
    file.requireHeader(EXTENSION + 4);
    List<Long> addresses =
        addresses(file, TABLE).stream().flatMap(at -> addresses(file, at + 17).stream()).toList();
    if (addresses.isEmpty()) {
      throw new RecordingException(file.path(), "this Nihon Kohden file lists no samples");
    }
    boolean newer =
        new String(file.read(0, 8).array(), StandardCharsets.ISO_8859_1).equals("EEG-1200");
    if (newer && address(file, EXTENSION) != 0) {
      return List.of(extended(file, addresses, warnings));
    }
    List<WaveformBlock> blocks = new ArrayList<>();
    long end = 0;
    for (long address : addresses) {
      if (!blocks.isEmpty() && address + HEADER_BYTES > file.size()) {
        Truncation.report(
            file.path(), options, "block " + (blocks.size() + 1) + " is missing", warnings::add);
        break;
      }
      ByteBuffer header = file.read(address, HEADER_BYTES);
      if (address < end || header.get(0) != 1) {
        throw new RecordingException(
            file.path(), "no block of samples starts at byte " + address + ", where one is listed");
      }
      int count = Limits.checkSomeChannels(file.path(), header.get(0x26) & 0xff);
      ByteBuffer table = file.read(address + HEADER_BYTES, count * CHANNEL_BYTES);
      long start = address + HEADER_BYTES + table.limit();
      // The length is in tenths of a second.
      long promised = Integer.toUnsignedLong(header.getInt(0x1c)) * rate(header) / 10;
      long held = Math.min(promised, (file.size() - start) / (2 * count + 2));
      List<Integer> codes =
          IntStream.range(0, count).mapToObj(i -> table.get(i * CHANNEL_BYTES) & 0xff).toList();
      blocks.add(new WaveformBlock(start, held, rate(header), codes, clock(header)));
      if (held < promised) {
        Truncation.report(
            file.path(),
            options,
            "block %d should have %d samples but has %d".formatted(blocks.size(), promised, held),
            warnings::add);
        break;
      }
      end = start + held * (2 * count + 2);
    }
    return blocks;
  }

  /** The EEG-1200 lists its channels in a later header, and its samples run to the file's end. */
  private static WaveformBlock extended(
      InputFile file, List<Long> addresses, List<String> warnings) {
    long extension = address(file, EXTENSION);
    if (addresses.size() > 1) {
      throw new RecordingException(
          file.path(),
          "a Nihon Kohden EEG-1200 file of several blocks is not supported; export it as EDF+");
    }
    ByteBuffer header = file.read(addresses.get(0), HEADER_BYTES);
    long address = address(file, address(file, extension + 18) + 20);
    int count = Limits.checkSomeChannels(file.path(), file.read(address + 68, 2).getChar());
    ByteBuffer table = file.read(address + EXTENDED_HEADER_BYTES, count * CHANNEL_BYTES);
    long start = address + EXTENDED_HEADER_BYTES + table.limit();
    return new WaveformBlock(
        start,
        Truncation.wholeFrames(file, start, 2 * count + 2, warnings),
        rate(header),
        IntStream.range(0, count).mapToObj(i -> (int) table.getChar(i * CHANNEL_BYTES)).toList(),
        clock(header));
  }

  private static List<Long> addresses(InputFile file, long table) {
    return IntStream.range(0, file.read(table, 1).get() & 0xff)
        .mapToObj(i -> address(file, table + 1 + (long) i * ENTRY_BYTES))
        .filter(address -> address != 0)
        .toList();
  }

  static long address(InputFile file, long at) {
    return Integer.toUnsignedLong(file.read(at, 4).getInt());
  }

  private static int rate(ByteBuffer header) {
    return header.getChar(0x1a) & 0x3fff;
  }

  /** The header has the time in binary-coded decimal. */
  private static double clock(ByteBuffer header) {
    byte[] digits = new byte[6];
    header.get(0x14, digits);
    return clock(HexFormat.of().formatHex(digits));
  }

  /** Seconds for a time written as YYMMDDhhmmss; NaN if it is none. */
  static double clock(String digits) {
    try {
      return (double)
          LocalDateTime.parse(digits, DateTimeFormatter.ofPattern("uuMMddHHmmss", Locale.ROOT))
              .toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException unreadable) {
      return Double.NaN;
    }
  }
}
