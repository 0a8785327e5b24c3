package org.eegflow.schemas.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageSerdeTest {
  private static final Fragment OTHER = new Fragment(0, 1, 0L, ByteBuffer.allocate(1));

  private static Prediction prediction(String label) {
    return Prediction.newBuilder()
        .setRecording("bed-4")
        .setClassifier("knn")
        .setStart(0)
        .setEnd(2)
        .setLabel(label)
        .build();
  }

  private static byte[] bytes(SpecificRecord message) {
    return new MessageSerializer<>().serialize("t", message);
  }

  @Test
  void kafkaStreamsUsesItByNameAndWritesWhatAvroReads(@TempDir Path state) throws Exception {
    Properties settings = new Properties();
    settings.put("state.dir", state.toString());
    settings.put("default.key.serde", Serdes.StringSerde.class.getName());
    settings.put("default.value.serde", "org.eegflow.schemas.kafka.MessageSerde");
    settings.put("eegflow.message.type", "Prediction");
    StreamsBuilder builder = new StreamsBuilder();
    builder.<String, Prediction>stream("eeg.predictions")
        .filter((recording, each) -> each != null && each.getLabel().equals("seizure"))
        .to("alarms");

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      TestInputTopic<String, SpecificRecord> in =
          driver.createInputTopic(
              "eeg.predictions", new StringSerializer(), new MessageSerializer<>());
      in.pipeInput("bed-4", prediction("rest"));
      in.pipeInput("bed-4", OTHER);
      in.pipeInput("bed-4", prediction("seizure"));
      var out =
          driver.createOutputTopic("alarms", new StringDeserializer(), new ByteArrayDeserializer());

      assertThat(Prediction.getDecoder().decode(out.readValue())).isEqualTo(prediction("seizure"));
      assertThat(out.isEmpty()).isTrue();
    }
  }

  @Test
  void readsEveryTypeUnlessOneIsAskedFor() {
    var any = new MessageSerde<>().deserializer();
    var one = new MessageSerde<>(Prediction.class).deserializer();

    assertThat(any.deserialize("t", bytes(OTHER))).isEqualTo(OTHER);
    assertThat(one.deserialize("t", bytes(OTHER))).isNull();
    assertThat(one.deserialize("t", bytes(prediction("a")))).isEqualTo(prediction("a"));
    assertThat(one.deserialize("t", bytes(null))).isNull();
  }

  @Test
  void namesWhatItCannotReadOrWrite() {
    var reader = new MessageDeserializer<>();
    byte[] whole = bytes(prediction("a"));
    byte[] unknown = whole.clone();
    unknown[2]++;

    assertThatThrownBy(() -> reader.deserialize("t", Arrays.copyOf(whole, 14)))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> reader.deserialize("t", unknown))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("bootstrap.servers");
    assertThatThrownBy(() -> reader.configure(Map.of("eegflow.message.type", "Guess"), false))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("Prediction");
    assertThatThrownBy(() -> bytes(new Prediction()))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("recording");
    assertThatThrownBy(() -> bytes(new SampleEvent(0.0, 0.0, "x", Map.of())))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("not one of eegflow's messages");
  }
}
