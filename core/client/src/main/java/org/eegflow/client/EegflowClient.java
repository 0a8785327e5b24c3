package org.eegflow.client;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.eegflow.client.internal.Replay;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.sample.ReportListener;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the Kafka cluster on which eegflow's services run.
 *
 * <pre>{@code
 * try (EegflowClient client = EegflowClient.builder("localhost:9092").connect();
 *     PredictionSubscription predictions = client.subscribe(Start.NOW)) {
 *   client.send(Path.of("night.edf"));
 *   while (running) {
 *     predictions.poll(Duration.ofSeconds(1), each -> System.out.println(each.getLabel()));
 *   }
 * }
 * }</pre>
 *
 * <p>Many threads may share it. Trouble with Kafka throws {@link KafkaException}. Sending does not
 * ask which model is deployed. What the services report of the recordings that this client has
 * sent, such as samples that a model refuses, goes to its {@linkplain Builder#warnings warnings}
 * for as long as it is open.
 */
public final class EegflowClient implements AutoCloseable {
  private static final int RECORDINGS_WATCHED = 10_000;

  private final KafkaAccess kafka;
  private final Consumer<String> warnings;
  private @Nullable SampleSender sender;
  private @Nullable ReportListener reports;
  private final Set<String> sentRecordings = Collections.synchronizedSet(new LinkedHashSet<>());
  private boolean prepared;
  private boolean closed;

  private EegflowClient(KafkaAccess kafka, Consumer<String> warnings) {
    this.kafka = kafka;
    this.warnings = warnings;
  }

  /**
   * Starts to describe a connection.
   *
   * @param hosts {@code HOST:PORT}, or several with commas between them
   */
  public static Builder builder(String hosts) {
    return new Builder(Objects.requireNonNull(hosts));
  }

  /** The settings of a connection. */
  public static final class Builder {
    private final String hosts;
    private final Map<String, String> properties = new HashMap<>();
    private TopicNames topics = TopicNames.DEFAULT;
    private Consumer<String> warnings =
        message -> System.getLogger("org.eegflow").log(System.Logger.Level.WARNING, message);

    private Builder(String hosts) {
      this.hosts = hosts;
    }

    /** Adds settings for Kafka's clients, such as those of TLS and SASL. */
    public Builder properties(Map<String, String> more) {
      properties.putAll(Map.copyOf(more));
      return this;
    }

    /**
     * Chooses the installation, as {@code --prefix} does. The default is {@code eeg}.
     *
     * @throws IllegalArgumentException unless it is up to 64 letters, digits and hyphens
     */
    public Builder prefix(String prefix) {
      try {
        topics = new TopicNames(prefix);
        return this;
      } catch (UsageException e) {
        throw new IllegalArgumentException(
            String.valueOf(e.getMessage()).replace("--prefix", "prefix"), e);
      }
    }

    /**
     * Where warnings go, such as those of an odd file or a damaged record. Those of the services
     * come on another thread. The default is the {@link System.Logger} {@code org.eegflow}.
     */
    public Builder warnings(Consumer<String> listener) {
      warnings = Objects.requireNonNull(listener);
      return this;
    }

    /**
     * Waits for a broker. Topics that are missing are created by the first sending; subscribing
     * changes nothing.
     *
     * @throws IllegalArgumentException if the hosts are malformed, a property could lose records,
     *     or the login is refused
     * @throws KafkaException if no broker answers in 12 seconds
     */
    public EegflowClient connect() {
      try {
        ClientFile settings = ClientFile.of(properties, "Kafka properties");
        KafkaAccess kafka =
            new KafkaAccess(hosts, settings, KafkaAccess.DEFAULT_TIMEOUT, TopicOverrides.NONE)
                .withPrefix(topics.prefix());
        kafka.requireReachable();
        return new EegflowClient(kafka, warnings);
      } catch (UsageException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
  }

  /**
   * Starts a live recording, as a new run. Writing waits when Kafka is slower than the caller.
   * Close the writer before the client.
   */
  public SampleWriter open(SignalInfo signal) {
    return open(signal, SampleSender.newRun());
  }

  /**
   * Starts a live recording as the run of this name, or goes on with it after a crash. The services
   * drop the samples of a run that they have already seen, so it is safe to write them again.
   *
   * @throws BadInputException if the rate is not from 1 to 50,000 Hz
   */
  public SampleWriter open(SignalInfo signal, String run) {
    StreamLimits.rateProblem(signal.rate())
        .ifPresent(
            why -> {
              throw new BadInputException(signal.recording() + ": " + why);
            });
    watch(signal.recording());
    return new KafkaSampleWriter(sender(), signal, Objects.requireNonNull(run));
  }

  /** Sends a recording, a folder or a dataset table, as {@link #send(List)} does. */
  public Map<String, String> send(Path input) {
    return send(Dataset.load(List.of(input), ReadOptions.NONE, warnings));
  }

  /**
   * Sends each recording as a new run, as fast as Kafka takes them, and returns once it has stored
   * them. All are opened before the first is sent.
   *
   * @param recordings as {@link Dataset#load} lists them
   * @return the run of each recording, by its name; its predictions carry both
   * @throws BadInputException if a recording holds no samples
   * @throws org.eegflow.recordings.RecordingException if a recording cannot be read
   */
  public Map<String, String> send(List<DatasetEntry> recordings) {
    prepareToSend();
    Map<String, String> runs = new LinkedHashMap<>();
    try {
      recordings.forEach(entry -> BlockReader.open(entry, 1).close());
      recordings.forEach(entry -> watch(entry.name()));
      new Replay(kafka, Double.POSITIVE_INFINITY)
          .send(recordings, Progress.warningsTo(warnings))
          .forEach(sent -> runs.put(sent.recording(), sent.run()));
    } catch (PipelineException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptException("interrupted; not all samples may have been sent");
    }
    return Collections.unmodifiableMap(runs);
  }

  /** Subscribes to every prediction. Kafka keeps no position for this subscription. */
  public PredictionSubscription subscribe(Start start) {
    requireOpen();
    return PredictionSubscription.open(kafka, null, Objects.requireNonNull(start), warnings);
  }

  /**
   * Subscribes in a consumer group, whose members share the recordings. The group goes on after the
   * last prediction that it handled, so each is handled at least once.
   *
   * @param start where a group begins that has no position yet
   */
  public PredictionSubscription subscribe(String group, Start start) {
    requireOpen();
    if (group.isBlank()) {
      throw new IllegalArgumentException("a consumer group needs a name");
    }
    return PredictionSubscription.open(kafka, group, Objects.requireNonNull(start), warnings);
  }

  private synchronized void watch(String recording) {
    prepareToSend();
    sentRecordings.remove(recording);
    sentRecordings.add(recording);
    if (sentRecordings.size() > RECORDINGS_WATCHED) {
      sentRecordings.remove(sentRecordings.iterator().next());
    }
    if (reports == null) {
      reports =
          new ReportListener(
              kafka,
              letter -> {
                if (sentRecordings.contains(letter.getRecording())) {
                  warnings.accept(letter.getReason());
                }
              },
              warnings);
      reports.awaitStart();
    }
  }

  private synchronized void prepareToSend() {
    requireOpen();
    try {
      if (!prepared) {
        Topics.ensureForSending(kafka);
        prepared = true;
      }
    } catch (UsageException e) {
      throw new KafkaException(e.getMessage(), e);
    }
  }

  private synchronized SampleSender sender() {
    prepareToSend();
    if (sender == null) {
      sender = new SampleSender(kafka);
    }
    return sender;
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the client is closed");
    }
  }

  /** Closes the producer that its writers share. A subscription is closed by its own method. */
  @Override
  public synchronized void close() {
    closed = true;
    if (reports != null) {
      reports.close();
    }
    if (sender != null) {
      sender.close();
    }
  }
}
