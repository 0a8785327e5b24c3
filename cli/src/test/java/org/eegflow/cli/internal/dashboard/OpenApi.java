package org.eegflow.cli.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The API's description. It is stricter than JSON Schema: a field that it does not name is a fault.
 */
final class OpenApi {
  private final JsonNode root;

  OpenApi(String yaml) {
    root =
        new ObjectMapper()
            .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
  }

  List<String> paths() {
    return names(root.required("paths"));
  }

  List<String> queryParameters(String path) {
    return operation(path)
        .path("parameters")
        .valueStream()
        .map(this::resolved)
        .filter(each -> each.required("in").asText().equals("query"))
        .map(each -> each.required("name").asText())
        .toList();
  }

  /** The response is a status, or {@code default}. */
  void check(String path, String response, JsonNode body) {
    JsonNode content = resolved(operation(path).required("responses").required(response));
    check(content.requiredAt("/content/application~1json/schema"), body, path);
  }

  void checkPrediction(JsonNode prediction) {
    check(root.requiredAt("/components/schemas/Prediction"), prediction, "event");
  }

  private void check(JsonNode reference, JsonNode value, String place) {
    JsonNode schema = resolved(reference);
    assertThat(texts(schema.required("type"))).as(place).containsAnyElementsOf(typesOf(value));
    if (schema.has("enum")) {
      assertThat(schema.get("enum")).as(place).contains(value);
    }
    if (value.isArray()) {
      assertThat(value).as("%s must show its items", place).isNotEmpty();
      value.forEach(item -> check(schema.required("items"), item, place + "[]"));
    } else if (schema.has("additionalProperties")) {
      value.forEach(item -> check(schema.get("additionalProperties"), item, place + ".*"));
    } else if (value.isObject()) {
      JsonNode properties = schema.required("properties");
      assertThat(names(value))
          .as(place)
          .containsExactlyInAnyOrderElementsOf(names(properties))
          .containsExactlyInAnyOrderElementsOf(texts(schema.required("required")));
      value.forEachEntry((name, field) -> check(properties.get(name), field, place + "." + name));
    }
  }

  private static List<String> typesOf(JsonNode value) {
    return value.isIntegralNumber()
        ? List.of("integer", "number")
        : List.of(value.getNodeType().name().toLowerCase(Locale.ROOT));
  }

  private JsonNode operation(String path) {
    return root.required("paths").required(path).required("get");
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? root.requiredAt(node.get("$ref").asText().substring(1)) : node;
  }

  private static List<String> names(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static List<String> texts(JsonNode oneOrMany) {
    return oneOrMany.isArray()
        ? oneOrMany.valueStream().map(JsonNode::asText).toList()
        : List.of(oneOrMany.asText());
  }
}
