package org.eegflow.schemas.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;

class SchemaEvolutionTest {
  @Test
  void everyReleasedVersionReadsAndIsReadByTheCurrentOne() {
    for (Schema released : Schemas.released()) {
      Schema current =
          Schemas.current().stream()
              .filter(schema -> schema.getFullName().equals(released.getFullName()))
              .findFirst()
              .orElseThrow(() -> new AssertionError(released.getName() + " was removed"));
      assertThat(problems(current, released)).as("new reads old %s", current.getName()).isEmpty();
      assertThat(problems(released, current)).as("old reads new %s", current.getName()).isEmpty();
    }
  }

  @Test
  void everyCurrentSchemaHasAFrozenCopy() {
    List<Long> frozen = Schemas.released().stream().map(Schemas::fingerprint).toList();
    for (Schema schema : Schemas.current()) {
      assertThat(frozen)
          .as("append this line to released.jsonl:%n%s", schema)
          .contains(Schemas.fingerprint(schema));
    }
  }

  /** A program of an earlier release sets none of them, whichever constructor it calls. */
  @Test
  void laterFieldsComeLastAndDefaultToWhatJavaLeavesThemAt() {
    Map<String, Schema> current = records(Schemas.current());
    for (Schema message : Schemas.released()) {
      records(List.of(message))
          .forEach(
              (name, released) -> {
                List<Schema.Field> fields = current.get(name).getFields();
                int count = released.getFields().size();
                assertThat(fields.subList(0, count))
                    .extracting(Schema.Field::name)
                    .isEqualTo(released.getFields().stream().map(Schema.Field::name).toList());
                assertThat(fields.subList(count, fields.size()))
                    .allSatisfy(
                        field ->
                            assertThat(field.defaultVal())
                                .as("%s.%s", name, field.name())
                                .isIn(JsonProperties.NULL_VALUE, 0, 0L, 0.0, false));
              });
    }
  }

  private static Map<String, Schema> records(List<Schema> messages) {
    Map<String, Schema> records = new HashMap<>();
    for (Schema message : messages) {
      Schema.Parser parser = new Schema.Parser();
      parser.parse(message.toString());
      records.putAll(parser.getTypes());
    }
    records.values().removeIf(type -> type.getType() != Schema.Type.RECORD);
    return records;
  }

  @Test
  void everyFieldIsDocumented() {
    Schemas.current().forEach(SchemaEvolutionTest::requireDocs);
  }

  private static List<SchemaCompatibility.Incompatibility> problems(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities();
  }

  private static void requireDocs(Schema schema) {
    switch (schema.getType()) {
      case ARRAY -> requireDocs(schema.getElementType());
      case UNION -> schema.getTypes().forEach(SchemaEvolutionTest::requireDocs);
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          assertThat(field.doc()).as("%s.%s", schema.getName(), field.name()).isNotBlank();
          requireDocs(field.schema());
        }
      }
      default -> {}
    }
  }
}
