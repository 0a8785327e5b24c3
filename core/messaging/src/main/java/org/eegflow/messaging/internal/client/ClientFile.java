package org.eegflow.messaging.internal.client;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.messaging.internal.UsageException;

/** A standard Kafka client properties file, as Kafka's own tools take it. */
public final class ClientFile {
  public static final ClientFile NONE = new ClientFile(Map.of());

  private static final Set<String> OURS =
      Set.of("group.id", "group.instance.id", "transactional.id");
  private static final Map<String, List<String>> FIXED =
      Map.of(
          "acks", List.of("all", "-1"),
          "enable.idempotence", List.of("true"),
          "enable.auto.commit", List.of("false"),
          "isolation.level", List.of("read_committed"));
  private static final Pattern SECRET_KEY = Pattern.compile(".*(password|secret|\\.key)");
  private static final Pattern QUOTED = Pattern.compile("[\"']([^\"']+)[\"']");

  private final Map<String, String> values;

  private ClientFile(Map<String, String> values) {
    this.values = values;
  }

  /** Reads the file, refusing settings that would break exactly-once delivery. */
  public static ClientFile read(Path file) {
    return of(PropertiesFile.read(file), file.toString());
  }

  /** The same for settings from elsewhere; errors name their origin. */
  public static ClientFile of(Map<String, String> values, String origin) {
    values.forEach(
        (key, value) -> {
          if (OURS.contains(key)) {
            throw new UsageException(origin + ": remove " + key + "; each stage sets its own");
          }
          List<String> allowed = FIXED.get(key);
          if (allowed != null && !allowed.contains(value.strip())) {
            throw new UsageException(
                origin + ": " + key + " must be " + allowed.get(0) + ", or records could be lost");
          }
        });
    return new ClientFile(Map.copyOf(values));
  }

  /** The brokers that the file names, if any. */
  public Optional<String> hosts() {
    return Optional.ofNullable(values.get("bootstrap.servers"));
  }

  Map<String, String> values() {
    return values;
  }

  /** Why a client failed, in words that hold none of this file's secrets. */
  String explain(Throwable failure) {
    List<String> reasons = new ArrayList<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // The JAAS parser quotes whichever word it stumbled on, and that may be the password.
      if (Arrays.stream(cause.getStackTrace())
          .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
        return "sasl.jaas.config is malformed; it reads: MODULE required username=\"...\""
            + " password=\"...\";";
      }
      String message = cause.getMessage();
      if (message != null && !message.startsWith("Failed to create new")) {
        reasons.add(message);
      }
    }
    String text = reasons.stream().distinct().limit(2).collect(Collectors.joining(": "));
    for (String secret : secrets()) {
      text = text.replace(secret, "[hidden]");
    }
    return text;
  }

  private List<String> secrets() {
    List<String> secrets = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (SECRET_KEY.matcher(key).matches() && !value.isBlank()) {
            secrets.add(value);
          }
        });
    Matcher quoted = QUOTED.matcher(values.getOrDefault("sasl.jaas.config", ""));
    while (quoted.find()) {
      secrets.add(quoted.group(1));
    }
    return secrets;
  }
}
