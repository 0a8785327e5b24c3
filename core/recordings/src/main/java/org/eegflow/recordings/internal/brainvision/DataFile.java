package org.eegflow.recordings.internal.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.Truncation;

/**
 * The matrix of samples that a BrainVision header describes.
 *
 * @param perRecord 1 if channels are multiplexed, else all samples
 * @param hiddenChannels stored after those that the header lists
 */
record DataFile(
    InputFile bytes,
    long start,
    SampleType type,
    boolean bigEndian,
    long samples,
    long perRecord,
    int hiddenChannels) {
  private static final String BINARY = "Binary Infos";

  static DataFile open(
      IniFile header, Path file, List<String> names, ReadOptions options, List<String> warnings) {
    boolean ascii = header.choice(IniFile.COMMON, "DataFormat", "ASCII", "BINARY").equals("ASCII");
    boolean vectorized =
        header
            .choice(IniFile.COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
            .equals("VECTORIZED");
    InputFile bytes =
        ascii ? AsciiData.convert(header, file, names, vectorized, warnings) : InputFile.open(file);
    try {
      SampleType type = ascii ? SampleType.FLOAT32 : binaryType(header);
      long start = ascii ? 0 : header.count(BINARY, "DataOffset");
      long size = Math.max(0, bytes.size() - start - header.count(BINARY, "TrailerSize"));
      // V-Amp recorders store one more channel than they list.
      int hidden = !ascii && header.title().contains("V-Amp") ? 1 : 0;
      long frameBytes = (long) (names.size() + hidden) * type.bytes();
      long samples = samples(header, size, frameBytes, vectorized, options, warnings);
      boolean bigEndian =
          !ascii && header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
      return new DataFile(bytes, start, type, bigEndian, samples, vectorized ? samples : 1, hidden);
    } catch (RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  RecordLayout layout(List<Scale> scales) {
    List<Scale> stored = new ArrayList<>(scales);
    stored.addAll(Collections.nCopies(hiddenChannels, Scale.AS_STORED));
    RecordLayout layout = RecordLayout.uniform(start, perRecord, type, stored);
    return new RecordLayout(start, layout.recordBytes(), layout.runs(), bigEndian);
  }

  private static SampleType binaryType(IniFile header) {
    for (String key : List.of("ChannelOffset", "SegmentHeaderSize")) {
      if (header.count(BINARY, key) != 0) {
        throw new RecordingException(header.file(), key + " is not supported, except as 0");
      }
    }
    return switch (header.choice(
        BINARY, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64")) {
      case "INT_16" -> SampleType.INT16;
      case "UINT_16" -> SampleType.UINT16;
      case "INT_32" -> SampleType.INT32;
      case "IEEE_FLOAT_32" -> SampleType.FLOAT32;
      default -> SampleType.FLOAT64;
    };
  }

  private static long samples(
      IniFile header,
      long size,
      long frameBytes,
      boolean vectorized,
      ReadOptions options,
      List<String> warnings) {
    long promised = header.count(IniFile.COMMON, "DataPoints");
    long held = size / frameBytes;
    long rest = size % frameBytes;
    boolean differs = promised > 0 && promised != held;
    String counts =
        differs
            ? "DataPoints is " + promised + " but the data file holds " + held + " samples"
            : "the data file ends " + rest + " bytes into a sample";
    if (vectorized && (differs || (promised == 0 && rest > 0))) {
      // With one channel after another, a wrong length would shift all but the first.
      String prefix = promised > held || !differs ? "truncated: " : "";
      throw new RecordingException(
          header.file(), prefix + counts + ", so where each channel starts is unknown");
    }
    if (promised > held) {
      Truncation.report(header.file(), options, counts, warnings::add);
    } else if (differs || rest > 0) {
      warnings.add(counts + "; all whole samples are read");
    }
    return held;
  }
}
