package org.eegflow.schemas.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final SampleBlock BLOCK =
      SampleBlock.newBuilder()
          .setRecording("bed-ü")
          .setChannels(List.of("C3", "C4"))
          .setRate(256)
          .setFirstSample(1L << 40)
          .setSamples(Floats.pack(new float[][] {{1, 2}, {3, Float.NaN}}))
          .setEvents(List.of(new SampleEvent(0.5, 0.0, "go", Map.of("side", "left"))))
          .build();

  /** The block's schema with other fields, as another release would have it. */
  private static Schema blockSchema(Predicate<String> keep, Schema.Field... more) {
    Schema ours = SampleBlock.getClassSchema();
    List<Schema.Field> fields = new ArrayList<>(List.of(more));
    ours.getFields().stream()
        .filter(field -> keep.test(field.name()))
        .forEach(field -> fields.add(new Schema.Field(field, field.schema())));
    return Schema.createRecord(ours.getName(), null, ours.getNamespace(), false, fields);
  }

  private static byte[] writtenWith(Schema schema) throws IOException {
    GenericRecordBuilder record = new GenericRecordBuilder(schema);
    schema.getFields().stream()
        .map(Schema.Field::name)
        .filter(BLOCK::hasField)
        .forEach(name -> record.set(name, BLOCK.get(name)));
    return Messages.bytes(
        new BinaryMessageEncoder<GenericRecord>(GenericData.get(), schema).encode(record.build()));
  }

  @Test
  void bytesAreThoseOfAvrosOwnSingleObjectEncoder() throws IOException {
    byte[] bytes = Messages.encode(BLOCK);
    assertThat(bytes).isEqualTo(writtenWith(SampleBlock.getClassSchema()));
    assertThat(HexFormat.of().formatHex(bytes, 0, 10))
        .isEqualTo("c301" + Schemas.hex(Schemas.fingerprint(BLOCK.getSchema())));
    assertThat(Messages.decode(bytes)).isEqualTo(BLOCK);
  }

  @Test
  void longFieldsAreEncodedInTheirPlace() throws IOException {
    byte[] noise = new byte[9000];
    new Random(1).nextBytes(noise);
    for (String recording : List.of("bed", "bed".repeat(1000))) {
      SampleBlock block = Messages.as(SampleBlock.class, Messages.decode(Messages.encode(BLOCK)));
      block.setRecording(recording);
      block.setSamples(ByteBuffer.wrap(noise, 8, 8000).slice());

      assertThat(Messages.encode(block)).isEqualTo(Messages.bytes(block.toByteBuffer()));
    }
  }

  @Test
  void samplesAreLittleEndianFloat32ChannelAfterChannel() {
    ByteBuffer packed = Floats.pack(new float[][] {{1, -2}, {0.5f, 0}});
    assertThat(HexFormat.of().formatHex(Messages.bytes(packed)))
        .isEqualTo("0000803f" + "000000c0" + "0000003f" + "00000000");
    assertThat(Floats.unpack(packed, 2)).isDeepEqualTo(new float[][] {{1, -2}, {0.5f, 0}});
    assertThatThrownBy(() -> Floats.unpack(packed, 3)).isInstanceOf(UndecodableException.class);
  }

  @Test
  void aLaterReleaseIsReadOnceItsSchemaIsFound() throws IOException {
    Schema later =
        blockSchema(
            name -> true,
            new Schema.Field("ward", Schema.create(Schema.Type.STRING), null, "east"));
    byte[] bytes = writtenWith(later);
    assertThatThrownBy(() -> Messages.decode(bytes))
        .hasMessageContaining("unknown schema fingerprint");
    assertThat(Messages.decode(bytes, fingerprint -> Optional.of(later))).isEqualTo(BLOCK);
  }

  @Test
  void aLaterReleaseReadsThisOne() throws IOException {
    Schema later =
        blockSchema(
            name -> true, new Schema.Field("room", Schema.create(Schema.Type.INT), null, 7));
    BinaryMessageDecoder<GenericRecord> decoder =
        new BinaryMessageDecoder<>(GenericData.get(), later);
    decoder.addSchema(SampleBlock.getClassSchema());
    GenericRecord read = decoder.decode(Messages.encode(BLOCK));
    assertThat(List.of(read.get("room"), read.get("rate"))).containsExactly(7, 256.0);
  }

  @Test
  void fieldsThatAnEarlierWriterLackedGetTheirDefaults() throws IOException {
    Schema earlier = blockSchema(name -> !Set.of("run", "scope", "startsSegment").contains(name));
    assertThat(Messages.decode(writtenWith(earlier), fingerprint -> Optional.of(earlier)))
        .isEqualTo(BLOCK);
  }

  @Test
  void aLengthBeyondTheMessageAllocatesNothing() {
    byte[] whole = Messages.encode(BLOCK);
    byte[] twoBillion = HexFormat.of().parseHex("80d0acf30e");
    // The last field is a number, for which two billion is a fair value.
    for (int at = 10; at < whole.length - 1; at++) {
      byte[] lying =
          ByteBuffer.allocate(at + twoBillion.length).put(whole, 0, at).put(twoBillion).array();
      com.sun.management.ThreadMXBean threads =
          (com.sun.management.ThreadMXBean)
              java.lang.management.ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      assertThatThrownBy(() -> Messages.decode(lying)).isInstanceOf(UndecodableException.class);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("at byte %d", at)
          .isLessThan(32 << 20);
    }
  }

  @Property(tries = 2000, seed = "5")
  void damagedBytesDecodeOrAreRefused(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] whole = Messages.encode(BLOCK);
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(2 * whole.length));
    random.ints(3, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
    Throwable thrown = catchThrowable(() -> Messages.decode(bytes));
    assertThat(thrown == null || thrown instanceof UndecodableException).as("%s", thrown).isTrue();
  }
}
