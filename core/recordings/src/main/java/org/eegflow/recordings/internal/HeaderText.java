package org.eegflow.recordings.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;

/** Decodes the text inside binary files: UTF-8 where it is valid, else a legacy code page. */
public final class HeaderText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*+|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final int LONGEST_NUMBER = 64;

  private final Charset legacy;
  private final boolean chosen;
  private boolean guessed;

  public HeaderText(Path file, ReadOptions options) {
    String name = options.find("encoding").orElse("windows-1252");
    chosen = options.find("encoding").isPresent();
    try {
      legacy = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new RecordingException(file, "the encoding '" + name + "' is unknown", e);
    }
  }

  public String decode(byte[] bytes, int offset, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, offset, length))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      guessed = !chosen;
      return new String(bytes, offset, length, legacy);
    }
  }

  /** A field of fixed width, which is padded with spaces or ends at a zero byte. */
  public String field(ByteBuffer header, int offset, int width) {
    int length = 0;
    while (length < width && header.get(offset + length) != 0) {
      length++;
    }
    return decode(header.array(), header.arrayOffset() + offset, length).strip();
  }

  /** Warns if any of the text so far, called {@code what}, needed the default code page. */
  public void warnIfGuessed(String what, List<String> warnings) {
    if (guessed) {
      warnings.add(what + " are not UTF-8 and were read as Windows-1252; --encoding sets another");
    }
  }

  /** A decimal number, with a point or a comma; NaN for anything else. */
  public static double number(String text) {
    return text.length() <= LONGEST_NUMBER && NUMBER.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /** A number as short as it can be written, for messages. */
  public static String show(double value) {
    return Double.isNaN(value) ? "unreadable" : String.valueOf(value).replaceFirst("\\.0$", "");
  }
}
