package org.eegflow.schemas.internal.wire;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongFunction;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Avro single-object encoding: a marker, the writer schema's fingerprint, then the record. */
public final class Messages {
  private static final int HEADER = 10;
  private static final short MARKER = 0x01C3;

  private record Format(byte[] header, DatumWriter<SpecificRecord> writer) {}

  private static final Map<String, Format> FORMATS = new HashMap<>();
  private static final Map<String, Schema> BY_NAME = new HashMap<>();
  private static final Map<Long, DatumReader<SpecificRecord>> READERS = new ConcurrentHashMap<>();
  private static final AtomicBoolean KNOWS_RELEASED = new AtomicBoolean();

  static {
    for (Schema schema : Schemas.current()) {
      ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
      header.putShort(MARKER).putLong(Schemas.fingerprint(schema));
      byte[] bytes = new byte[HEADER];
      header.get(0, bytes);
      FORMATS.put(schema.getFullName(), new Format(bytes, new SpecificDatumWriter<>(schema)));
      BY_NAME.put(schema.getFullName(), schema);
      learn(schema);
    }
  }

  private Messages() {}

  public static byte[] encode(SpecificRecord message) {
    Format format = Objects.requireNonNull(FORMATS.get(message.getSchema().getFullName()));
    ByteArrayOutputStream out = new MessageBytes();
    out.writeBytes(format.header());
    try {
      format.writer().write(message, EncoderFactory.get().directBinaryEncoder(out, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /**
   * Decodes what this or an earlier release wrote; a {@code MessageReader} reads later ones too.
   */
  public static SpecificRecord decode(byte @Nullable [] bytes) {
    return decode(bytes, fingerprint -> Optional.empty());
  }

  /** Decodes, asking for the writer's schema if its fingerprint is new. */
  public static SpecificRecord decode(
      byte @Nullable [] bytes, LongFunction<Optional<Schema>> lookUp) {
    if (bytes == null) {
      throw new UndecodableException("the record has no value");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < HEADER || header.getShort() != MARKER) {
      throw new UndecodableException("not Avro single-object encoding, which starts with C3 01");
    }
    DatumReader<SpecificRecord> reader = reader(header.getLong(), lookUp);
    BinaryDecoder in =
        DecoderFactory.get().binaryDecoder(bytes, HEADER, bytes.length - HEADER, null);
    try {
      SpecificRecord message = reader.read(null, in);
      if (in.isEnd()) {
        return message;
      }
    } catch (EOFException e) {
      throw new UndecodableException("the message is cut short", e);
    } catch (IOException | RuntimeException e) {
      throw new UndecodableException("the message does not fit its schema: " + e.getMessage(), e);
    }
    throw new UndecodableException("bytes are left over after the message");
  }

  /** The message as the type that belongs here. */
  public static <T> T as(Class<T> type, SpecificRecord message) {
    if (!type.isInstance(message)) {
      throw new UndecodableException(
          "a " + message.getSchema().getName() + " where a " + type.getSimpleName() + " belongs");
    }
    return type.cast(message);
  }

  /** A copy of a message's field of bytes. */
  public static byte[] bytes(ByteBuffer field) {
    byte[] bytes = new byte[field.remaining()];
    field.duplicate().get(bytes);
    return bytes;
  }

  /** The time in the unit of {@code sentAtMicros}. */
  public static long nowMicros() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000 + TimeUnit.NANOSECONDS.toMicros(now.getNano());
  }

  private static DatumReader<SpecificRecord> reader(
      long fingerprint, LongFunction<Optional<Schema>> lookUp) {
    if (!READERS.containsKey(fingerprint) && !KNOWS_RELEASED.get()) {
      Schemas.released().forEach(Messages::learn);
      KNOWS_RELEASED.set(true);
    }
    if (!READERS.containsKey(fingerprint)) {
      lookUp.apply(fingerprint).ifPresent(Messages::learn);
    }
    DatumReader<SpecificRecord> reader = READERS.get(fingerprint);
    if (reader == null) {
      throw new UndecodableException("unknown schema fingerprint " + Schemas.hex(fingerprint));
    }
    return reader;
  }

  private static void learn(Schema writer) {
    Schema ours = BY_NAME.get(writer.getFullName());
    if (ours != null) {
      READERS.putIfAbsent(Schemas.fingerprint(writer), new SpecificDatumReader<>(writer, ours));
    }
  }
}
