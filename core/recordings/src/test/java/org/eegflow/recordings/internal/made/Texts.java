package org.eegflow.recordings.internal.made;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes text files. */
public final class Texts {
  private Texts() {}

  public static Path write(Path file, String text) {
    file.getParent().toFile().mkdirs();
    return Contents.write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Lines made from their index. */
  public static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Formats numbers with a decimal point in every locale. */
  public static String row(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
