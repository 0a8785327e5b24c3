package org.eegflow.methods;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One setting, declared once: its name, help, type and default. It is required until {@link
 * #orElse} or {@link #optional} says otherwise.
 *
 * <pre>{@code
 * static final Setting<Integer> K = Setting.integer("k", "Neighbours that vote.", 1, 1000).orElse("5");
 * }</pre>
 */
public final class Setting<T> {
  private final String name;
  private final String help;
  private final Syntax<T> syntax;
  private final @Nullable Value fallback;
  private final boolean required;

  private Setting(
      String name, String help, Syntax<T> syntax, @Nullable Value fallback, boolean required) {
    this.name = name;
    this.help = help;
    this.syntax = syntax;
    this.fallback = fallback;
    this.required = required;
  }

  private static <T> Setting<T> scalar(
      String name, String help, String expects, Function<String, Optional<T>> parser) {
    return new Setting<>(name, help, new ScalarSyntax<>(expects, parser), null, true);
  }

  /** A number from {@code min} to {@code max}, both included; either may be infinite. */
  public static Setting<Double> number(String name, String help, double min, double max) {
    String range =
        (Double.isFinite(min) ? " from " + ScalarSyntax.spell(min) : "")
            + (Double.isFinite(max) ? " up to " + ScalarSyntax.spell(max) : "");
    return scalar(
        name,
        help,
        "a number" + range,
        text -> ScalarSyntax.number(text).filter(n -> n >= min && n <= max));
  }

  public static Setting<Double> positive(String name, String help) {
    return scalar(
        name, help, "a number above 0", text -> ScalarSyntax.number(text).filter(n -> n > 0));
  }

  public static Setting<Integer> integer(String name, String help, int min, int max) {
    return scalar(
        name,
        help,
        "a whole number from " + min + " to " + max,
        text ->
            ScalarSyntax.number(text)
                .filter(n -> n >= min && n <= max && n == Math.rint(n))
                .map(Double::intValue));
  }

  /** A length of time above zero, in seconds; written {@code 2s}, {@code 200ms} or {@code 1min}. */
  public static Setting<Double> duration(String name, String help) {
    return scalar(
        name,
        help,
        "a time above 0, such as 2s or 200ms",
        text -> ScalarSyntax.seconds(text).filter(n -> n > 0));
  }

  /** A time in seconds that may be zero or negative. */
  public static Setting<Double> time(String name, String help) {
    return scalar(name, help, "a time, such as 0.5s or -200ms", ScalarSyntax::seconds);
  }

  public static Setting<Boolean> flag(String name, String help) {
    return scalar(name, help, "true or false", ScalarSyntax::flag);
  }

  public static Setting<String> text(String name, String help) {
    return scalar(name, help, "a text", text -> Optional.of(text).filter(each -> !each.isEmpty()));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String name, String help, Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    return scalar(
        name,
        help,
        choices.stream().map(ScalarSyntax::spell).collect(Collectors.joining(", ", "one of ", "")),
        text -> choices.stream().filter(each -> Value.sameWord(each.name(), text)).findFirst());
  }

  public static Setting<Map<String, String>> mapping(String name, String help) {
    return new Setting<>(name, help, new MappingSyntax(), null, true);
  }

  /** A list of texts for each of some texts, written {@code {a: [b, c]}}. */
  public static Setting<Map<String, List<String>>> listMapping(String name, String help) {
    return new Setting<>(name, help, new ListMappingSyntax(), null, true);
  }

  /** Another method, written {@code {type: name, ...}}. */
  public static <M extends Method> Setting<Configured<M>> method(
      String name, String help, Class<M> kind) {
    return new Setting<>(
        name, help, new MethodSyntax<>(kind, "a method, as {type: name, ...}"), null, true);
  }

  /**
   * A list of this setting's values, taken whole and not tuned. Call it before a default is set.
   */
  public Setting<List<T>> list() {
    return new Setting<>(name, help, new ListSyntax<>(syntax), null, true);
  }

  /** The default as a user would write it; no or several texts make a list. */
  public Setting<T> orElse(String... texts) {
    return orElse(texts.length == 1 ? Value.of(texts[0]) : Value.list(List.of(texts)));
  }

  public Setting<T> orElse(Value value) {
    return new Setting<>(name, help, syntax, value, false);
  }

  /** May be left out; read it with {@link Settings#find}. */
  public Setting<T> optional() {
    return new Setting<>(name, help, syntax, null, false);
  }

  public String name() {
    return name;
  }

  public String help() {
    return help;
  }

  /** What is accepted, in words. */
  public String expects() {
    return syntax.expects();
  }

  public Optional<Value> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  public boolean required() {
    return required;
  }

  Syntax<T> syntax() {
    return syntax;
  }
}
