package org.eegflow.pipeline.internal.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Builds HTML and SVG. Text and attribute values are always escaped, so users' words stay text. */
final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts an element. Attributes are pairs of a name and a value. */
  Markup open(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i + 1 < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      String text =
          value instanceof Double number ? NumberText.coordinate(number) : value.toString();
      out.append(' ').append(attributes[i]).append("=\"").append(escape(text)).append('"');
    }
    out.append('>');
    open.push(tag);
    return this;
  }

  Markup close() {
    out.append("</").append(open.pop()).append('>');
    if (open.size() < 3) {
      out.append('\n');
    }
    return this;
  }

  Markup text(String text) {
    out.append(escape(text));
    return this;
  }

  /** An element that holds only text. */
  Markup leaf(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** An SVG shape with a tooltip, or none if it is empty. */
  Markup shape(String tag, String tooltip, Object... attributes) {
    open(tag, attributes);
    return (tooltip.isEmpty() ? this : leaf("title", tooltip)).close();
  }

  Markup line(String style, double x1, double y1, double x2, double y2) {
    return shape("line", "", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2);
  }

  /** SVG text, centred vertically; the anchor is {@code start}, {@code middle} or {@code end}. */
  Markup label(String text, double x, double y, String anchor) {
    return leaf("text", text, "x", x, "y", y + 4, "text-anchor", anchor);
  }

  /** Starts a picture that scales with its container. */
  Markup svg(double width, double height, String description) {
    String box = "0 0 " + NumberText.coordinate(width) + " " + NumberText.coordinate(height);
    return open("svg", "viewBox", box, "role", "img", "aria-label", description);
  }

  /** Starts a table that scrolls sideways if it must. End it with {@link #endTable}. */
  Markup table(String style, List<String> head) {
    open("div", "class", "scroll");
    open("table", "class", style, "style", "--columns:" + (head.size() - 1))
        .open("thead")
        .open("tr");
    for (String name : head) {
      open("th", "scope", "col").leaf("span", name).close();
    }
    return close().close().open("tbody");
  }

  Markup endTable() {
    return close().close().close();
  }

  /** A table cell shaded by a share from 0 to 1. */
  Markup shaded(String text, double share, String tooltip) {
    String shade = "--share:" + NumberText.fixed(Math.max(0, Math.min(1, share)), 2);
    return leaf("td", text, "class", "shaded", "style", shade, "title", tooltip);
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      switch (next) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        default -> escaped.append(isControl(next) ? '\ufffd' : next);
      }
    }
    return escaped.toString();
  }

  /** Controls, and the overrides that would reverse the numbers beside a name. */
  private static boolean isControl(char c) {
    return (Character.isISOControl(c) && !Character.isWhitespace(c))
        || (c >= 0x202a && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
