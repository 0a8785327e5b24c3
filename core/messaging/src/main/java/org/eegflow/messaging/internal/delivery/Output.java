package org.eegflow.messaging.internal.delivery;

import org.eegflow.deployment.internal.catalog.StageContext;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.jspecify.annotations.Nullable;

/** What a stage wants sent for one partition. Nothing leaves before the transaction. */
public final class Output {
  private final StageContext context;
  private final int partition;
  private final long position;
  private final boolean muted;
  private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
  private final List<DeadLetter> letters = new ArrayList<>();
  private long bytes;

  /** A muted output drops everything, as befits records that were answered before. */
  public Output(StageContext context, int partition, long position, boolean muted) {
    this.context = context;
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
    records.add(
        new ProducerRecord<>(context.stage().getOutputTopic(), recording.getBytes(UTF_8), value));
  }

  /** Sets a record aside with its bytes. */
  public void reject(ConsumerRecord<byte[], byte[]> record, DeadLetterKind kind, String reason) {
    byte[] key = record.key();
    byte[] value = record.value();
    boolean fits =
        record.serializedKeySize() + record.serializedValueSize() <= Topics.MAX_MESSAGE_BYTES;
    DeadLetter letter = letter(kind, key == null || !fits ? null : new String(key, UTF_8), reason);
    letter.setOffset(record.offset());
    letter.setKey(key == null || !fits ? null : ByteBuffer.wrap(key));
    letter.setValue(value == null || !fits ? null : ByteBuffer.wrap(value));
    add(letter);
  }

  /** Reports input that the stage will never answer. */
  public void report(DeadLetterKind kind, @Nullable String recording, String reason) {
    add(letter(kind, recording, reason));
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
    DeployedStage stage = context.stage();
    DeadLetter letter = new DeadLetter();
    letter.setKind(kind);
    letter.setReason(shorten(reason));
    letter.setStageName(stage.getName());
    letter.setStage(stage.getId());
    letter.setGroup(stage.getGroup());
    letter.setRecording(recording == null ? null : shorten(recording));
    letter.setTopic(stage.getInputTopic());
    letter.setPartition(partition);
    letter.setOffset(position);
    letter.setAtMillis(System.currentTimeMillis());
    letter.setScope(context.scope());
    return letter;
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), 4000));
  }
}
