package org.eegflow.ingest.internal.live;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * A live block as JSON, with the field names of {@code SampleBlock}.
 *
 * @param samples microvolts, a list for each channel; null stands for a missing sample
 * @param time the sender's clock, in seconds, at the first sample
 * @param clockMicros the date and time of the first sample, in microseconds since 1970 UTC, or 0
 */
record LiveMessage(
    @Nullable String recording,
    @Nullable String run,
    @Nullable String subject,
    @Nullable String label,
    @Nullable List<@Nullable String> channels,
    @Nullable Double rate,
    @Nullable Long firstSample,
    @Nullable Double time,
    long clockMicros,
    @Nullable List<@Nullable List<@Nullable Float>> samples,
    @Nullable List<@Nullable LiveEvent> events,
    boolean startsSegment,
    boolean last) {
  private static final ObjectReader JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build()
          .readerFor(LiveMessage.class);

  /** An event, placed by exactly one of: seconds from the first sample, index, sender's clock. */
  record LiveEvent(
      @Nullable String text,
      @Nullable Double onset,
      @Nullable Long sample,
      @Nullable Double time,
      double duration,
      @Nullable Map<String, @Nullable String> attributes) {}

  static LiveMessage parse(byte[] json) {
    try {
      LiveMessage message = JSON.readValue(json);
      if (message == null) {
        throw new UsageException("a message must be a JSON object");
      }
      return message;
    } catch (UnrecognizedPropertyException e) {
      throw new UsageException(
          "unknown field '" + e.getPropertyName() + "'; known: " + e.getKnownPropertyIds(), e);
    } catch (JsonMappingException e) {
      throw new UsageException(wrongType(e), e);
    } catch (IOException e) {
      String why = e instanceof JacksonException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new UsageException("neither JSON nor an Avro SampleBlock: " + why, e);
    }
  }

  private static String wrongType(JsonMappingException problem) {
    String place =
        problem.getPath().stream()
            .map(
                at ->
                    at.getFieldName() == null ? "[" + at.getIndex() + "]" : "." + at.getFieldName())
            .collect(Collectors.joining());
    return place.startsWith(".")
        ? "'" + place.substring(1) + "' is malformed or has the wrong type"
        : "a message must be one JSON object";
  }
}
