package org.eegflow.camel;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultProducer;
import org.eegflow.client.EegflowClient;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.jspecify.annotations.Nullable;

/** Sends a file, or a live recording's next block. An exchange ends once Kafka has stored it. */
final class SampleProducer extends DefaultProducer {
  private final EegflowEndpoint endpoint;
  private final Map<String, LiveRecording> open = new ConcurrentHashMap<>();
  private volatile @Nullable EegflowClient client;

  private static final class LiveRecording {
    private final SampleWriter writer;
    private long next;

    LiveRecording(SampleWriter writer) {
      this.writer = writer;
    }

    /** The index moves on only after success, so that a redelivered block counts as a repeat. */
    synchronized void write(@Nullable Long firstSample, float[][] samples, boolean last) {
      long first = firstSample == null ? next : firstSample;
      writer.write(first, samples);
      writer.flush();
      next = Math.max(next, first + (samples.length == 0 ? 0 : samples[0].length));
      if (last) {
        writer.close();
      }
    }

    synchronized void close() {
      writer.close();
    }
  }

  SampleProducer(EegflowEndpoint endpoint) {
    super(endpoint);
    this.endpoint = endpoint;
  }

  @Override
  protected void doStart() {
    client = endpoint.connect();
  }

  @Override
  public void process(Exchange exchange) {
    EegflowClient started = Objects.requireNonNull(client);
    Message message = exchange.getMessage();
    if (!(message.getBody() instanceof float[][] samples)) {
      started.send(FileBodies.recordings(endpoint, message));
      return;
    }
    String name =
        endpoint.required(
            "recording, or the header " + EegflowHeaders.RECORDING, endpoint.recording(message));
    boolean last = Boolean.TRUE.equals(message.getHeader(EegflowHeaders.LAST, Boolean.class));
    open.computeIfAbsent(name, key -> new LiveRecording(started.open(signal(name, message))))
        .write(message.getHeader(EegflowHeaders.FIRST_SAMPLE, Long.class), samples, last);
    if (last) {
      open.remove(name);
    }
  }

  private SignalInfo signal(String name, Message message) {
    if (endpoint.getUnit() != null) {
      throw new BadInputException(name + ": blocks are in microvolts; unit is for files only");
    }
    endpoint.required("channels", endpoint.getChannels());
    List<String> channels = FileBodies.options(endpoint).channels();
    SignalInfo signal =
        SignalInfo.of(name, channels, endpoint.required("rate", endpoint.getRate()));
    String subject = endpoint.subject(message);
    return subject == null ? signal : signal.withSubject(subject);
  }

  /** Ends the open recordings, so that their last windows are classified. */
  @Override
  protected void doStop() {
    EegflowClient started = client;
    try (started) {
      open.values().forEach(LiveRecording::close);
    } finally {
      open.clear();
      client = null;
    }
  }
}
