package org.eegflow.cli.internal.ops;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.PrintWriter;

/** Prints records as JSON with {@code snake_case} names. */
final class Json {
  private Json() {}

  static void print(PrintWriter out, Object value) throws IOException {
    out.println(
        new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .writerWithDefaultPrettyPrinter()
            .writeValueAsString(value));
  }
}
