package org.eegflow.recordings.internal.edf;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;

/**
 * Writes an anonymous EDF+ file from blocks of any size, in constant memory. Samples wait in a
 * scratch file beside it until {@link #close}, when the length, gaps and events that the header
 * depends on are known.
 *
 * <p>EDF has no missing value and no partial record. NaN is written as 0 under an annotation
 * {@value #MISSING}; a record that must be filled repeats the last sample under {@value #PADDING}.
 */
public final class EdfWriter implements AutoCloseable {
  public static final String MISSING = "BAD_missing";
  public static final String PADDING = "BAD_padding";

  /** A channel. Its 16 bits cover {@code min} to {@code max}; values beyond are clipped. */
  public record Signal(String name, String unit, double min, double max) {}

  private final Path file;
  private final List<Signal> signals;
  private final double rate;
  private final FileChannel scratch;
  private final OutputStream frames;
  private final List<Event> events = new ArrayList<>();
  private final List<RecordPlan.Span> data = new ArrayList<>();
  private final List<RecordPlan.Span> missing = new ArrayList<>();
  private long position;

  private EdfWriter(Path file, List<Signal> signals, double rate, FileChannel scratch) {
    this.file = file;
    this.signals = signals;
    this.rate = rate;
    this.scratch = scratch;
    frames = new BufferedOutputStream(Channels.newOutputStream(scratch), 1 << 16);
  }

  public static EdfWriter create(Path file, List<Signal> signals, double rate) {
    Limits.checkChannels(file, signals.size());
    Limits.checkRate(file, rate);
    List<Signal> fitted = signals.stream().map(EdfWriter::withStorableRange).toList();
    try {
      Path folder = file.toAbsolutePath().resolveSibling(".");
      FileChannel scratch = InputFile.deletedOnClose(Files.createTempFile(folder, ".", ".part"));
      return new EdfWriter(file, fitted, rate, scratch);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static Signal withStorableRange(Signal signal) {
    double widest = 9_999_999;
    double min = Math.max(-widest, Math.min(signal.min(), widest - 1));
    double max = Math.min(widest, signal.max() > min ? signal.max() : min + 1);
    return new Signal(
        signal.name(),
        signal.unit(),
        RecordPlan.fit(min, RoundingMode.FLOOR).doubleValue(),
        RecordPlan.fit(max, RoundingMode.CEILING).doubleValue());
  }

  /** Adds an annotation, at any time before closing. */
  public void event(Event event) {
    events.add(event);
  }

  /** Leaves a gap: the next sample is at this second. The file becomes EDF+D. */
  public void skipTo(double seconds) {
    position = Math.max(position, Math.round(seconds * rate));
  }

  /** Appends {@code [channel][sample]}. */
  public void write(float[][] samples) {
    int channels = signals.size();
    int length = samples[0].length;
    ByteBuffer block = ByteBuffer.allocate(2 * channels * length).order(ByteOrder.LITTLE_ENDIAN);
    BitSet absent = new BitSet();
    for (int channel = 0; channel < channels; channel++) {
      Signal signal = signals.get(channel);
      double steps = 65_535 / (signal.max() - signal.min());
      for (int i = 0; i < length; i++) {
        float value = samples[channel][i];
        if (Float.isNaN(value)) {
          absent.set(i);
          value = 0;
        }
        long step = Math.max(0, Math.min(65_535, Math.round((value - signal.min()) * steps)));
        block.putShort(2 * (i * channels + channel), (short) (step - 32_768));
      }
    }
    try {
      frames.write(block.array());
    } catch (IOException e) {
      throw failure(file, e);
    }
    absent.stream().forEach(i -> extend(missing, position + i, 1));
    extend(data, position, length);
    position += length;
  }

  private static void extend(List<RecordPlan.Span> spans, long start, long length) {
    boolean joins = !spans.isEmpty() && spans.get(spans.size() - 1).end() == start;
    if (length > 0) {
      long from = joins ? spans.remove(spans.size() - 1).start() : start;
      spans.add(new RecordPlan.Span(from, start + length));
    }
  }

  /** Writes the file. */
  @Override
  public void close() {
    if (!scratch.isOpen()) {
      return;
    }
    try (scratch;
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      frames.flush();
      RecordPlan plan = RecordPlan.of(rate, data);
      missing.forEach(span -> mark(span.start(), span.end(), MISSING));
      markPadding(plan);
      EdfLayoutWriter layout = new EdfLayoutWriter(signals, plan, events);
      out.write(layout.header());
      InputStream in = Channels.newInputStream(scratch.position(0));
      writeRecords(plan, layout, new BufferedInputStream(in, 1 << 16), out);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private void markPadding(RecordPlan plan) {
    int run = 0;
    for (int i = 0; i < data.size(); i++) {
      long end = data.get(i).end();
      while (plan.runs().get(run).end() < end) {
        run++;
      }
      long next = i + 1 < data.size() ? data.get(i + 1).start() : Long.MAX_VALUE;
      mark(end, Math.min(next, plan.runs().get(run).end()), PADDING);
    }
  }

  private void mark(long from, long to, String text) {
    if (to > from) {
      events.add(new Event(from / rate, (to - from) / rate, text));
    }
  }

  private void writeRecords(
      RecordPlan plan, EdfLayoutWriter layout, InputStream in, OutputStream out)
      throws IOException {
    byte[] frame = new byte[2 * signals.size()];
    byte[] record = new byte[frame.length * plan.samples()];
    int span = 0;
    for (RecordPlan.Span run : plan.runs()) {
      BigDecimal time = plan.time(run.start());
      for (long start = run.start(); start < run.end(); start += plan.samples()) {
        for (int i = 0; i < plan.samples(); i++) {
          if (span < data.size() && start + i >= data.get(span).start()) {
            in.readNBytes(frame, 0, frame.length);
            span += start + i + 1 == data.get(span).end() ? 1 : 0;
          }
          for (int at = 0; at < frame.length; at += 2) {
            record[at * plan.samples() + 2 * i] = frame[at];
            record[at * plan.samples() + 2 * i + 1] = frame[at + 1];
          }
        }
        out.write(record);
        out.write(layout.annotations(time));
        time = time.add(plan.seconds());
      }
    }
  }

  private static RecordingException failure(Path file, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "its folder does not exist"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new RecordingException(file, "cannot be written: " + why);
  }
}
