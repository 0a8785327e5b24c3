package org.eegflow.methods.internal.cut;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eegflow.methods.State;

/** An event; its onset is in seconds from the recording's first sample. */
public record Marker(double onset, double duration, String text, Map<String, String> attributes) {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern ZERO_FRACTION = Pattern.compile("^(-?\\d+)[.,]0*$");

  /** MNE's and BrainVision's marks begin with "bad"; the rest is what people type. */
  private static final Pattern BAD =
      Pattern.compile(
          "(?is)(\\w+/)?[\\s_*#]*(bad.*|(reject(ed)?|art[ie]fa[ck]ts?|artf)(?![a-z]|.free).*"
              + "|(?!(no|non|not|without)[^a-z])[^/]*[^a-z]art[ie]fa[ck]ts?\\s*)");

  private static final String GDF_REJECTED_TRIAL = "1023";

  /** Whether it marks a stretch to leave out. An event that the labels name is a class instead. */
  boolean marksBad(Map<String, String> labels) {
    return (BAD.matcher(text).matches() || (duration > 0 && text.equals(GDF_REJECTED_TRIAL)))
        && (labels.isEmpty() || label(labels).isEmpty());
  }

  /** The number that the windows locked to this event share. */
  long trial() {
    return Math.round(onset * 1e6);
  }

  /** Whether the text is this one, alone or after a type as in {@code Stimulus/S 1}. */
  boolean isNamed(String name) {
    return same(text, name) || same(text.substring(text.indexOf('/') + 1), name);
  }

  /** The label that a table of event texts gives; with no table, the text itself. */
  Optional<String> label(Map<String, String> labels) {
    if (labels.isEmpty()) {
      return Optional.of(text.strip()).filter(label -> !label.isEmpty());
    }
    return Optional.ofNullable(labels.get(text))
        .or(
            () ->
                labels.entrySet().stream()
                    .filter(entry -> isNamed(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  Optional<String> attribute(String name) {
    return attributes.entrySet().stream()
        .filter(entry -> same(entry.getKey(), name) && !entry.getValue().isBlank())
        .map(entry -> ZERO_FRACTION.matcher(entry.getValue().strip()).replaceFirst("$1"))
        .findFirst();
  }

  /** Letter case, spaces and a fraction of zeros make no difference. */
  static boolean same(String a, String b) {
    return bare(a).equalsIgnoreCase(bare(b));
  }

  private static String bare(String text) {
    return ZERO_FRACTION.matcher(SPACES.matcher(text).replaceAll("")).replaceFirst("$1");
  }

  public State save() {
    Map<String, String> sorted = new TreeMap<>(attributes);
    return State.builder()
        .put("onset", onset)
        .put("duration", duration)
        .put("text", text)
        .putTexts("keys", List.copyOf(sorted.keySet()))
        .putTexts("values", List.copyOf(sorted.values()))
        .build();
  }

  public static Marker restore(State saved) {
    Map<String, String> attributes = new TreeMap<>();
    List<String> keys = saved.texts("keys");
    for (int i = 0; i < keys.size(); i++) {
      attributes.put(keys.get(i), saved.texts("values").get(i));
    }
    return new Marker(
        saved.number("onset"), saved.number("duration"), saved.text("text"), attributes);
  }
}
