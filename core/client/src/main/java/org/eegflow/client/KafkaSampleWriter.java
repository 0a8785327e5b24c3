package org.eegflow.client;

import java.util.List;
import org.eegflow.client.internal.RunSender;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.recordings.Event;

/** Sends each block to {@code eeg.samples}, as part of one run. */
final class KafkaSampleWriter implements SampleWriter {
  private final Source source;
  private final RunSender out;
  private long next;
  private boolean closed;

  KafkaSampleWriter(SampleSender sender, SignalInfo signal, String run) {
    String subject = signal.subject().orElse(null);
    source = new Source(signal.recording(), subject, null, signal.channels(), signal.rate());
    out = new RunSender(source, sender, run, "");
  }

  @Override
  public void write(float[][] samples) {
    write(next, samples);
  }

  @Override
  public void write(long firstSample, float[][] samples) {
    Block block = new Block(firstSample, samples, List.of());
    send(block);
    next = Math.max(next, firstSample + block.length());
  }

  @Override
  public void mark(Event event) {
    Marker marker = new Marker(event.onset(), event.duration(), event.text(), event.attributes());
    send(new Block(next, new float[0][], List.of(marker)));
  }

  private void send(Block block) {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
    try {
      block.requireWellFormed(source);
    } catch (PipelineException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    out.split(block).forEach(out::send);
  }

  @Override
  public void flush() {
    out.flush();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      out.finish(next);
    }
  }
}
