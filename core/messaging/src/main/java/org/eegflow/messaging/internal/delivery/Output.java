package org.eegflow.messaging.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/** What a stage wants sent for one partition. Nothing leaves before the transaction. */
public final class Output {
  private final StageSpec stage;
  private final int partition;
  private final long position;
  private final boolean muted;
  private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
  private final List<DeadLetter> letters = new ArrayList<>();
  private final List<Counted> counted = new ArrayList<>();
  private long bytes;
  private boolean checkpointRequested;
  private @Nullable Throwable failure;

  /** One for the metric {@code eegflow_stage_NAME_total}; there must be few kinds. */
  public record Counted(String name, String kind) {}

  /** A muted output drops everything: its records were answered before a restart. */
  public Output(StageSpec stage, int partition, long position, boolean muted) {
    this.stage = stage;
    this.partition = partition;
    this.position = position;
    this.muted = muted;
  }

  /** True while state is being rebuilt; work that changes no state can then be left out. */
  public boolean muted() {
    return muted;
  }

  /** Sends a message to the stage's output topic. */
  public void send(String recording, SpecificRecord message) {
    if (muted) {
      return;
    }
    byte[] value = Messages.encode(message);
    if (value.length > Topics.MAX_MESSAGE_BYTES) {
      throw new IllegalStateException("a message of " + value.length + " bytes is too large");
    }
    bytes += value.length;
    records.add(new ProducerRecord<>(stage.outputTopic(), recording.getBytes(UTF_8), value));
  }

  /**
   * Counts something once the output is committed, so that work done again is not counted twice.
   */
  public void count(Counted one) {
    if (!muted) {
      counted.add(one);
    }
  }

  List<Counted> counted() {
    return counted;
  }

  /** Sets a record aside with its bytes. */
  public void reject(ConsumerRecord<byte[], byte[]> record, DeadLetterKind kind, String reason) {
    reject(record, null, kind, reason);
  }

  /** The same for a record of a known run, whose sender can then be told. */
  public void reject(
      ConsumerRecord<byte[], byte[]> record,
      @Nullable String run,
      DeadLetterKind kind,
      String reason) {
    byte[] key = record.key();
    byte[] value = record.value();
    boolean fits =
        record.serializedKeySize() + record.serializedValueSize() <= Topics.MAX_MESSAGE_BYTES;
    DeadLetter letter = letter(kind, key == null || !fits ? null : new String(key, UTF_8), reason);
    letter.setRun(run == null ? null : shorten(run));
    letter.setOffset(record.offset());
    letter.setKey(key == null || !fits ? null : ByteBuffer.wrap(key));
    letter.setValue(value == null || !fits ? null : ByteBuffer.wrap(value));
    add(letter);
  }

  /** Reports input that the stage will never answer, whichever recordings it belongs to. */
  public void report(DeadLetterKind kind, String reason) {
    add(letter(kind, null, reason));
  }

  /** The same for one run, whose sender can then be told. */
  public void report(DeadLetterKind kind, RunStates.Key run, String reason) {
    DeadLetter letter = letter(kind, run.recording(), reason);
    letter.setRun(shorten(run.run()));
    add(letter);
  }

  /** Has the state saved in the transaction that sends this output. */
  public void requestCheckpoint() {
    checkpointRequested = !muted;
  }

  boolean checkpointRequested() {
    return checkpointRequested;
  }

  /** Discards this output and the processor's state, and starts the search for a poison record. */
  public void fail(Throwable cause) {
    failure = cause;
  }

  @Nullable Throwable failure() {
    return failure;
  }

  public List<ProducerRecord<byte[], byte[]>> records() {
    return records;
  }

  public List<DeadLetter> letters() {
    return letters;
  }

  long bytes() {
    return bytes;
  }

  private void add(DeadLetter letter) {
    if (!muted) {
      letters.add(letter);
      bytes += letter.getValue() == null ? 0 : letter.getValue().remaining();
    }
  }

  private DeadLetter letter(DeadLetterKind kind, @Nullable String recording, String reason) {
    DeadLetter letter = new DeadLetter();
    letter.setKind(kind);
    letter.setReason(shorten(reason));
    letter.setStageName(stage.name());
    letter.setStage(stage.id());
    letter.setGroup(stage.group());
    letter.setRecording(recording == null ? null : shorten(recording));
    letter.setTopic(stage.inputTopic());
    letter.setPartition(partition);
    letter.setOffset(position);
    letter.setAtMillis(System.currentTimeMillis());
    letter.setScope(stage.scope());
    return letter;
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), 4000));
  }
}
