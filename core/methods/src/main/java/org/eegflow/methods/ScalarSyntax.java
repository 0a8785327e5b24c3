package org.eegflow.methods;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One word or number, or a list of them to tune. The parser answers empty for a bad text. */
record ScalarSyntax<T>(String expects, Function<String, Optional<T>> parser) implements Syntax<T> {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern TIME = Pattern.compile("(.*?)\\s*(ms|s|min|)");

  @Override
  public T read(Value value) {
    if (value instanceof Value.Text text) {
      return parser.apply(text.text()).orElseThrow();
    }
    throw new MethodException("give one value, not the list " + value.show(), value.line());
  }

  @Override
  public Value normalize(String name, Value value) {
    if (value instanceof Value.Items list && !list.items().isEmpty()) {
      List<Value> items = list.items().stream().map(item -> single(name, item)).toList();
      return items.size() == 1 ? items.get(0) : new Value.Items(items, value.line());
    }
    return single(name, value);
  }

  Value single(String name, Value value) {
    Optional<T> parsed =
        value instanceof Value.Text text ? parser.apply(text.text().strip()) : Optional.empty();
    if (parsed.isEmpty()) {
      throw new MethodException(
          "'" + name + "' must be " + expects + ", not '" + value.show() + "'", value.line());
    }
    return new Value.Text(spell(parsed.get()), value.line());
  }

  @Override
  public List<Value> alternatives(Value value) {
    return value instanceof Value.Items list ? list.items() : List.of(value);
  }

  static String spell(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : value.toString();
  }

  static Optional<Double> number(String text) {
    if (!NUMBER.matcher(text).matches() || THOUSANDS_OR_DECIMAL.matcher(text).matches()) {
      return Optional.empty();
    }
    return Optional.of(Double.parseDouble(text.replace(',', '.'))).filter(Double::isFinite);
  }

  static Optional<Double> seconds(String text) {
    Matcher time = TIME.matcher(text.toLowerCase(Locale.ROOT));
    if (!time.matches()) {
      return Optional.empty();
    }
    return number(time.group(1))
        .map(
            amount ->
                switch (time.group(2)) {
                  case "ms" -> amount / 1000;
                  case "min" -> amount * 60;
                  default -> amount;
                })
        .filter(Double::isFinite);
  }

  static Optional<Boolean> flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
