package org.eegflow.recordings.internal.made;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** The ways in which people and spreadsheets save one comma-separated table with a header. */
public final class Saving {
  private static final List<UnaryOperator<String>> HABITS =
      List.of(
          text -> text.replaceFirst("\n", "\n\n") + "\n\n",
          text -> "Visit of " + Contents.PATIENT + "\n\n" + text,
          text -> "# exported by hand\n" + text,
          String::stripTrailing);

  private Saving() {}

  /** A random mix of them. */
  public static byte[] somehow(String table, long seed) {
    Random random = new Random(seed);
    String separator = pick(random, List.of(",", ";", "\t", "|"));
    boolean decimalComma = random.nextBoolean();
    boolean quoted = random.nextInt(3) == 0 || (decimalComma && separator.equals(","));
    String padding = random.nextInt(3) == 0 ? " " : "";
    String closing = random.nextInt(4) == 0 ? separator : "";
    StringBuilder saved = new StringBuilder();
    for (String line : table.split("\n")) {
      List<String> cells = new ArrayList<>();
      for (String cell : line.split(",", -1)) {
        String local =
            decimalComma && cell.matches("-?\\d+\\.\\d+") ? cell.replace('.', ',') : cell;
        cells.add(padding + (quoted ? '"' + local + '"' : local) + padding);
      }
      saved.append(String.join(separator, cells)).append(closing).append('\n');
    }
    String text = saved.toString();
    for (UnaryOperator<String> habit : HABITS) {
      text = random.nextInt(3) == 0 ? habit.apply(text) : text;
    }
    text = text.replace("\n", pick(random, List.of("\n", "\r\n", "\r")));
    Charset charset =
        Charset.forName(pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")));
    String mark = charset.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
    byte[] bytes = (mark + text).getBytes(charset);
    return random.nextInt(5) == 0 ? Texts.gzip(bytes) : bytes;
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
