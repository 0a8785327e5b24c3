package org.eegflow.pipeline.internal.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Value;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML as texts, lists and mappings that know their lines. It never builds objects. */
final class Yaml {
  private static final int DEEPEST = 20;
  private static final int MOST_VALUES = 100_000;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
  private static final Pattern FRACTION = Pattern.compile("\\d[\\w .-]*");

  private final Iterator<Event> events;
  private final Map<String, Value> anchors = new HashMap<>();
  private int values;

  private Yaml(Iterator<Event> events) {
    this.events = events;
  }

  static Value parse(String text) {
    String plain = withPlainSpaces(text);
    try {
      LoadSettings settings = LoadSettings.builder().setBufferSize(plain.length() + 1).build();
      return new Yaml(new Parse(settings).parseString(plain).iterator()).document();
    } catch (MarkedYamlEngineException e) {
      int line = line(e.getProblemMark());
      int opened = line(e.getContextMark());
      String context =
          opened == 0 || opened == line ? "" : " (" + e.getContext() + " from line " + opened + ")";
      throw new MethodException("not valid YAML: " + e.getProblem() + context, line);
    } catch (ReaderException e) {
      String before = plain.substring(0, Math.max(0, plain.indexOf(e.getCodePoint())));
      throw new MethodException(
          String.format("not valid YAML: it holds the character U+%04X", e.getCodePoint()),
          1 + (int) before.chars().filter(c -> c == '\n').count());
    } catch (YamlEngineException e) {
      throw new MethodException("not valid YAML: " + e.getMessage());
    }
  }

  /** Tabs and no-break spaces become spaces, except tabs that indent: their width is unknown. */
  private static String withPlainSpaces(String text) {
    List<String> lines = text.replace('\u00a0', ' ').lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String content = lines.get(i).stripLeading();
      String indent = lines.get(i).substring(0, lines.get(i).length() - content.length());
      if (indent.contains("\t") && !content.isEmpty() && !content.startsWith("#")) {
        throw new MethodException(
            "this line is indented with a tab; YAML takes spaces only", i + 1);
      }
    }
    return String.join("\n", lines).replace('\t', ' ');
  }

  private Value document() {
    Value document = new Value.Fields(Map.of(), 1);
    boolean read = false;
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Value value = value(events.next(), 0);
        if (isEmpty(value)) {
          continue;
        }
        if (read) {
          throw new MethodException("a second document starts here; remove the ---", value.line());
        }
        document = value;
        read = true;
      }
    }
    return document;
  }

  private Value value(Event event, int depth) {
    int line = line(event.getStartMark());
    count(depth, line);
    if (event instanceof AliasEvent alias) {
      Value anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw new MethodException(
            "*" + alias.getAlias().getValue() + " names no earlier anchor", line);
      }
      countAll(anchored, depth, line);
      return anchored;
    }
    Value value;
    if (event instanceof ScalarEvent scalar) {
      value = new Value.Text(scalar.getValue().strip(), line);
    } else {
      value =
          event.getEventId() == Event.ID.SequenceStart ? list(depth, line) : mapping(depth, line);
    }
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), value));
    return value;
  }

  private Value list(int depth, int line) {
    List<Value> items = new ArrayList<>();
    StringBuilder commas = new StringBuilder();
    Event previous = null;
    for (Event next = events.next();
        next.getEventId() != Event.ID.SequenceEnd;
        next = events.next()) {
      items.add(value(next, depth + 1));
      commas.append(previous == null ? "" : isDecimalComma(previous, next) ? "." : ",");
      previous = next;
    }
    if (commas.toString().matches("\\.(,\\.)++")) {
      throw new MethodException(
          "commas here could be decimal marks or separators; write decimals with a point, as in"
              + " [0.5, 1.5], and a space after each separator",
          line);
    }
    return new Value.Items(items, line);
  }

  private Value mapping(int depth, int line) {
    Map<String, Value> fields = new LinkedHashMap<>();
    List<Value> merged = new ArrayList<>();
    String lastKey = "";
    Event last = null;
    for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
      if (!(value(key, depth + 1) instanceof Value.Text name)) {
        throw new MethodException("a key must be a plain word", line(key.getStartMark()));
      }
      Event start = events.next();
      Value value = atLine(value(start, depth + 1), name.line());
      if (isEmpty(value) && last instanceof ScalarEvent whole && isDecimalComma(whole, key)) {
        // In {step: 0,2s} YAML sees a key "2s" with no value.
        fields.put(lastKey, new Value.Text(whole.getValue() + "," + name.text(), name.line()));
      } else if (name.text().equals("<<")) {
        merged.addAll(value instanceof Value.Items list ? list.items() : List.of(value));
      } else {
        lastKey = put(fields, name, value);
      }
      last = start;
    }
    for (Value defaults : merged) {
      if (!(defaults instanceof Value.Fields other)) {
        throw new MethodException("<< must be followed by a mapping", defaults.line());
      }
      other.without(fields.keySet().toArray(String[]::new)).fields().forEach(fields::put);
    }
    return new Value.Fields(fields, line);
  }

  private static String put(Map<String, Value> fields, Value.Text key, Value value) {
    int colon = key.text().indexOf(':');
    if (colon > 0 && colon < key.text().length() - 1 && isEmpty(value)) {
      // In {k:5} YAML sees one word.
      return put(
          fields,
          new Value.Text(key.text().substring(0, colon).strip(), key.line()),
          new Value.Text(key.text().substring(colon + 1), key.line()));
    }
    Value earlier = fields.put(key.text(), value);
    if (earlier != null) {
      throw new MethodException(
          "'" + key.text() + "' is given twice, first on line " + earlier.line(), key.line());
    }
    return key.text();
  }

  private static boolean isDecimalComma(Event before, Event after) {
    return before instanceof ScalarEvent whole
        && after instanceof ScalarEvent fraction
        && WHOLE.matcher(whole.getValue()).matches()
        && FRACTION.matcher(fraction.getValue()).matches()
        && whole.getEndMark().orElseThrow().getIndex() + 1
            == fraction.getStartMark().orElseThrow().getIndex();
  }

  static boolean isEmpty(Value value) {
    return value instanceof Value.Text text && text.text().isEmpty();
  }

  /** An error about a value should point at its key. */
  private static Value atLine(Value value, int line) {
    if (value instanceof Value.Fields map) {
      return new Value.Fields(map.fields(), line);
    }
    return value instanceof Value.Items list
        ? new Value.Items(list.items(), line)
        : new Value.Text(value.show(), line);
  }

  /** An alias counts as all that it stands for, so a small file cannot unfold into a huge one. */
  private void countAll(Value value, int depth, int line) {
    count(depth, line);
    if (value instanceof Value.Items list) {
      list.items().forEach(item -> countAll(item, depth + 1, line));
    } else if (value instanceof Value.Fields map) {
      map.fields().values().forEach(item -> countAll(item, depth + 1, line));
    }
  }

  private void count(int depth, int line) {
    if (depth > DEEPEST) {
      throw new MethodException("nested more than " + DEEPEST + " levels deep", line);
    }
    if (++values > MOST_VALUES) {
      throw new MethodException("more than " + MOST_VALUES + " values, counting aliases", line);
    }
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(each -> each.getLine() + 1).orElse(0);
  }
}
