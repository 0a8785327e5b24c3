package org.eegflow.schemas.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.SchemaLookup;
import org.eegflow.schemas.internal.wire.Schemas;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of {@code org.eegflow.schemas}, whichever release wrote them.
 *
 * <pre>{@code
 * settings.put("isolation.level", "read_committed");
 * settings.put("key.deserializer", StringDeserializer.class.getName());
 * settings.put("value.deserializer", MessageDeserializer.class.getName());
 * settings.put(MessageDeserializer.TYPE_CONFIG, "Prediction");
 * Consumer<String, Prediction> consumer = new KafkaConsumer<>(settings);
 * }</pre>
 *
 * <p>A topic may hold several types of message. <b>The value is null</b> for a message of another
 * type than the one asked for, or of a type that only a later release knows. Damaged bytes throw
 * {@link SerializationException}.
 *
 * <p>A later release's schema is read from {@code eeg.schemas}, with the connection settings given
 * to {@link #configure}. Kafka calls that method for a class named in its settings; call it
 * yourself on an instance that you construct.
 *
 * @param <T> the type of message
 */
public final class MessageDeserializer<T extends SpecificRecord> implements Deserializer<T> {
  /**
   * The setting that names the type to read, such as {@code Prediction}; by default, all. A type
   * given to the constructor comes first.
   */
  public static final String TYPE_CONFIG = "eegflow.message.type";

  /** The setting that names the topic of schemas; by default, {@code eeg.schemas}. */
  public static final String SCHEMA_TOPIC_CONFIG = "eegflow.schema.topic";

  /** Leaves out a client's group, interceptors and deserializers, which are not for the look-up. */
  private static final Pattern CONNECTION_SETTING =
      Pattern.compile(
          "(bootstrap|security|ssl|sasl|socket|reconnect|config\\.providers|client\\.dns"
              + "|request\\.timeout|default\\.api\\.timeout)(\\..*)?");

  private @Nullable String type;
  private @Nullable SchemaLookup lookup;

  /** Reads every type, unless {@link #TYPE_CONFIG} names one. */
  public MessageDeserializer() {}

  /** Reads one type. */
  public MessageDeserializer(Class<T> type) {
    this.type = known(type.getName());
  }

  private static String known(String name) {
    List<String> names = Schemas.current().stream().map(Schema::getName).toList();
    return Schemas.current().stream()
        .filter(schema -> schema.getName().equals(name) || schema.getFullName().equals(name))
        .map(Schema::getFullName)
        .findFirst()
        .orElseThrow(() -> new ConfigException(TYPE_CONFIG, name, "choose from " + names));
  }

  @Override
  public void configure(Map<String, ?> settings, boolean isKey) {
    Object wanted = settings.get(TYPE_CONFIG);
    if (type == null && wanted != null) {
      type = known(wanted instanceof Class<?> named ? named.getName() : wanted.toString().strip());
    }
    if (settings.containsKey(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG)) {
      Map<String, Object> connection = new HashMap<>();
      settings.forEach(
          (key, value) -> {
            if (value != null && CONNECTION_SETTING.matcher(key).matches()) {
              connection.put(key, value);
            }
          });
      lookup =
          new SchemaLookup(
              connection, Objects.toString(settings.get(SCHEMA_TOPIC_CONFIG), SchemaLookup.TOPIC));
    }
  }

  @Override
  @SuppressWarnings("unchecked") // T is the type that was asked for.
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    AtomicBoolean laterType = new AtomicBoolean();
    try {
      SpecificRecord message =
          Messages.decode(
              bytes,
              fingerprint -> {
                Optional<Schema> found = lookUp(fingerprint);
                laterType.set(found.isPresent() && !Schemas.isMessage(found.get()));
                return found;
              });
      return type == null || type.equals(message.getSchema().getFullName()) ? (T) message : null;
    } catch (UndecodableException e) {
      if (laterType.get()) {
        return null;
      }
      throw new SerializationException(e.getMessage(), e);
    }
  }

  private Optional<Schema> lookUp(long fingerprint) {
    if (lookup == null) {
      throw new SerializationException(
          "unknown schema fingerprint "
              + Schemas.hex(fingerprint)
              + "; to look it up, configure the deserializer with bootstrap.servers");
    }
    return lookup.find(fingerprint);
  }
}
