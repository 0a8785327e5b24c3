package org.eegflow.dashboard.internal.http;

import io.vertx.core.MultiMap;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request's parameters. One that the route does not take is refused, never ignored. */
final class QueryParameters {
  private static final String TOKEN = "token";

  private final Map<String, String> values = new LinkedHashMap<>();

  QueryParameters(MultiMap given, List<String> taken) {
    for (Map.Entry<String, String> parameter : given) {
      String name = parameter.getKey();
      if (name.equals(TOKEN)) {
        continue;
      }
      if (!taken.contains(name)) {
        String choices = taken.isEmpty() ? "none" : String.join(", ", taken);
        throw HttpStatusException.badRequest(
            "unknown parameter '" + name + "'; this route takes " + choices);
      }
      if (values.put(name, parameter.getValue()) != null) {
        throw HttpStatusException.badRequest("'" + name + "' is given twice");
      }
    }
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  String required(String name) {
    return text(name).orElseThrow(() -> missing(name));
  }

  static HttpStatusException missing(String name) {
    return HttpStatusException.badRequest("'" + name + "' is required");
  }

  /** True if the parameter is absent or equals the value. */
  boolean allows(String name, @Nullable String value) {
    String wanted = values.get(name);
    return wanted == null || wanted.equals(value);
  }

  Optional<String> oneOf(String name, String... choices) {
    return parse(
        name, "one of " + String.join(", ", choices), text -> text, List.of(choices)::contains);
  }

  Optional<Double> seconds(String name) {
    return parse(
        name, "seconds, 0 or more", Double::valueOf, value -> value >= 0 && Double.isFinite(value));
  }

  Optional<Integer> number(String name, int least, int most) {
    String wanted = "a whole number from " + least + " to " + most;
    return parse(name, wanted, Integer::valueOf, value -> value >= least && value <= most);
  }

  Optional<Instant> instant(String name) {
    return parse(
            name,
            "a time such as 2030-01-31T08:00:00Z",
            OffsetDateTime::parse,
            time -> Math.abs(time.getYear()) < 10_000)
        .map(OffsetDateTime::toInstant);
  }

  private <T> Optional<T> parse(
      String name, String wanted, Function<String, T> parser, Predicate<T> valid) {
    return text(name)
        .map(
            text -> {
              String complaint = "'" + name + "' must be " + wanted + ", not '" + text + "'";
              try {
                return Optional.of(parser.apply(text))
                    .filter(valid)
                    .orElseThrow(() -> HttpStatusException.badRequest(complaint));
              } catch (NumberFormatException | DateTimeParseException e) {
                throw HttpStatusException.badRequest(complaint);
              }
            });
  }

  /** These parameters as a query string, with one set and another left out. */
  String with(String name, String value, String without) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.remove(without);
    changed.put(name, value);
    return changed.entrySet().stream()
        .map(
            each ->
                each.getKey() + "=" + URLEncoder.encode(each.getValue(), StandardCharsets.UTF_8))
        .collect(Collectors.joining("&"));
  }
}
