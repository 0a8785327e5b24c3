package org.eegflow.recordings.internal.sidecar;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.table.UserText;

/** The JSON sidecars of a BIDS recording. Each key comes from the nearest file that has it. */
public final class JsonSidecar {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();
  private static final long LARGEST_BYTES = 1 << 20;
  private static final double LOWEST_MAINS = 16;
  private static final double HIGHEST_MAINS = 400;

  private record Value(Path file, JsonNode node) {}

  private final Map<String, Value> values = new HashMap<>();
  private final Consumer<String> warnings;

  private JsonSidecar(Path recording, String suffix, Consumer<String> warnings) {
    this.warnings = warnings;
    Sidecars.all(recording, suffix).forEach(this::add);
  }

  /** From {@code eeg.json} or {@code ieeg.json}; empty outside BIDS. */
  public static JsonSidecar ofRecording(Path recording, Consumer<String> warnings) {
    return new JsonSidecar(
        recording,
        FileNames.name(recording).contains("_ieeg.") ? "ieeg.json" : "eeg.json",
        warnings);
  }

  /** From {@code events.json}, which describes the columns of {@code events.tsv}. */
  public static JsonSidecar ofEvents(Path recording, Consumer<String> warnings) {
    return new JsonSidecar(recording, "events.json", warnings);
  }

  /** The samples can be read without it, so a faulty sidecar costs only a warning. */
  private void add(Path file) {
    try {
      if (Files.size(file) > LARGEST_BYTES) {
        warnings.accept(file + ": is over the limit of 1 MiB, and is not used");
        return;
      }
      JsonNode root = JSON.readTree(TextDecoding.read(file, unused -> {}));
      if (!root.isObject()) {
        warnings.accept(file + ": holds no JSON object, and is not used");
      }
      root.properties()
          .forEach(
              field ->
                  values.putIfAbsent(
                      UserText.key(field.getKey()), new Value(file, field.getValue())));
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      warnings.accept(file + ": is not valid JSON" + place + ", and is not used");
    } catch (IOException e) {
      warnings.accept(InputFile.failure(file, e).getMessage() + "; it is not used");
    }
  }

  public OptionalDouble mainsFrequency() {
    return hertz("PowerLineFrequency", LOWEST_MAINS, HIGHEST_MAINS);
  }

  public OptionalDouble rate() {
    return hertz("SamplingFrequency", Double.MIN_VALUE, Limits.RATE);
  }

  public Optional<String> reference() {
    return text("EEGReference").or(() -> text("iEEGReference"));
  }

  /** The voltage unit of all channels; empty if there is none. */
  String unit() {
    return text("Units")
        .or(() -> text("EEGUnits"))
        .filter(unit -> Units.microvoltsPer(unit).isPresent())
        .orElse("");
  }

  /** The unit of a table's column; empty if there is none. */
  public String unitOf(String column) {
    Value value = values.get(UserText.key(column));
    return value == null ? "" : value.node().path("Units").asText("");
  }

  private OptionalDouble hertz(String key, double lowest, double highest) {
    String text = text(key).orElse("");
    double hertz = NumberParser.single(text.replaceFirst("(?i) ?hz$", ""));
    if (hertz >= lowest && hertz <= highest) {
      return OptionalDouble.of(hertz);
    }
    Value value = values.get(UserText.key(key));
    if (value != null && !text.isEmpty()) {
      warnings.accept(
          value.file()
              + ": "
              + key
              + " is "
              + UserText.quote(text)
              + ", which is no such frequency and is not used");
    }
    return OptionalDouble.empty();
  }

  private Optional<String> text(String key) {
    return Optional.ofNullable(values.get(UserText.key(key)))
        .map(Value::node)
        .map(node -> node.isArray() && node.size() == 1 ? node.get(0) : node)
        .map(node -> UserText.tidy(node.isContainerNode() ? node.toString() : node.asText("")))
        .filter(text -> !text.matches("(?i)|n/?a|nan|\\[]"));
  }
}
