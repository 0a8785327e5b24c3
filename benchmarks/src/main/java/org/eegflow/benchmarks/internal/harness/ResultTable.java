package org.eegflow.benchmarks.internal.harness;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The results, as Markdown or as JSON. */
final class ResultTable {
  private final ObjectMapper mapper = new ObjectMapper();
  private final ObjectNode json = mapper.createObjectNode().put("version", 2);
  private final ArrayNode rows = json.putArray("rows");
  private final ArrayNode failed = json.putArray("failed");
  private final List<String> lines = new ArrayList<>();

  private final String machine;

  ResultTable(boolean cpuTime) {
    machine = machine() + (cpuTime ? ", by processor time" : "");
    json.put("machine", machine);
  }

  void add(String name, ResultRow row) {
    ObjectNode node = rows.addObject().put("name", name);
    node.setAll(mapper.<ObjectNode>valueToTree(row));
    String unit = row.unit().equals("x") ? "×" : " " + row.unit();
    String spread = row.low() == row.high() ? "" : figure(row.low()) + " to " + figure(row.high());
    lines.add(line(row.work(), row.peer(), figure(row.value()) + unit, spread, row.note()));
  }

  void addFailure(String name) {
    failed.add(name);
    lines.add(line(name, "", "FAILED", "", "see the message above"));
  }

  boolean hasFailures() {
    return !failed.isEmpty();
  }

  String json() {
    return json.toPrettyString();
  }

  String markdown() {
    return machine
        + "\n\n"
        + line("Work", "Peer", "Median", "Spread", "Notes")
        + "\n|---|---|---|---|---|\n"
        + String.join("\n", lines);
  }

  private static String line(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  /** Three significant digits. */
  static String figure(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String machine() {
    return Runtime.getRuntime().availableProcessors()
        + " cores, "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + ", Java "
        + System.getProperty("java.version");
  }
}
